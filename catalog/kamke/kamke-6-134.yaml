id: kamke-6-134
name: Kamke 6.134
equation: y'*(2*y' + 2) + y''*(x - y) = 0
families:
  - mu-xp-c
  - mu-yp-c
integrating_factors:
  - (y' - 1)/((1 + y')*y')
first_integrals:
  - y'*(-x + y)^2/(y' + 1)^2
solutions:
  - y = -(C1 + C2*x)/(C2 + x)
references:
  - Kamke 1959, 6.134
  - Cheb-Terrab and Roche 1999, Table 3
