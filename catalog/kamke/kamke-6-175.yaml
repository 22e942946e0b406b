id: kamke-6-175
name: Kamke 6.175
equation: a*y*y' + x*y*y'' - 2*x*y'^2 = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - x^a*y'/y^2
solutions:
  - y = -x^a*(a - 1)/(-C1*x + C2*a*x^a - C2*x^a)
references:
  - Kamke 1959, 6.175
  - Cheb-Terrab and Roche 1999, Table 3
