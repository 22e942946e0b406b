id: kamke-6-173
name: Kamke 6.173
equation: a*y*y' + x*y*y'' + 2*x*y'^2 = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - x^a*y^2*y'
solutions:
  - y = 3^(1/3)*((C1*x + C2*a*x^a - C2*x^a)/(a - 1))^(1/3)/x^(a/3)
references:
  - Kamke 1959, 6.173
  - Cheb-Terrab and Roche 1999, Table 3
