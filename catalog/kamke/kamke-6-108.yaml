id: kamke-6-108
name: Kamke 6.108
equation: -a*x - b + y*y'' + y'^2 = 0
families:
  - exact
  - mu-y
  - mu-xy-b
  - mu-yp-b
  - mu-yp-d
integrating_factors:
  - y
first_integrals:
  - y*y' - (a*x + b)^2/(2*a)
solutions:
  - y = sqrt(3)*sqrt((C1*x + C2 + a^2*x^3 + 3*a*b*x^2 + 3*b^2*x)/a)/3
  - y = -sqrt(3)*sqrt((C1*x + C2 + a^2*x^3 + 3*a*b*x^2 + 3*b^2*x)/a)/3
references:
  - Kamke 1959, 6.108
  - Cheb-Terrab and Roche 1999, Table 3
