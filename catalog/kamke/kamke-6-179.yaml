id: kamke-6-179
name: Kamke 6.179
equation: 2*x*y*y'' - x*y'^2 + y*y' = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - sqrt(x)*y'/sqrt(y)
solutions:
  - y = C1^2*x + 2*C1*sqrt(C2)*sqrt(x) + C2
references:
  - Kamke 1959, 6.179
  - Cheb-Terrab and Roche 1999, Table 3
