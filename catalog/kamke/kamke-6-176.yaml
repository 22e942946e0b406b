id: kamke-6-176
name: Kamke 6.176
equation: x*y*y'' - 4*x*y'^2 + 4*y*y' = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - x^4*y'/y^4
solutions:
  - y = -x*(1/(C1 + C2*x^3))^(1/3)
references:
  - Kamke 1959, 6.176
  - Cheb-Terrab and Roche 1999, Table 3
