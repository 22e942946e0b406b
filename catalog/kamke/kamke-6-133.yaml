id: kamke-6-133
name: Kamke 6.133
equation: y'^2 - y' + y''*(x + y) = 0
families:
  - exact
  - mu-xy-a
  - mu-xp-c
  - mu-yp-c
integrating_factors:
  - (1 + y')/((y' - 1)*y')
first_integrals:
  - -2*y + y'*(x + y)
solutions:
  - y = C1*sqrt(C2 + 2*x) + C2 + x
references:
  - Kamke 1959, 6.133
  - Cheb-Terrab and Roche 1999, Table 3
