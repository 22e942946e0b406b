id: kamke-6-178
name: Kamke 6.178
equation: x*y'^2 + x*y''*(x + y) - y + y'*(x - y) = 0
families:
  - exact
  - mu-xy-b
  - mu-xp-c
  - mu-yp-a
integrating_factors:
  - 1/(1 + y')
first_integrals:
  - (x + y)*(x*y' - y)
solutions:
  - y = -x + sqrt(C1 + C2*x^2)
  - y = -x - sqrt(C1 + C2*x^2)
references:
  - Kamke 1959, 6.178
  - Cheb-Terrab and Roche 1999, Table 3
