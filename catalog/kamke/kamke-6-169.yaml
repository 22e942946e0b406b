id: kamke-6-169
name: Kamke 6.169
equation: x*y*y'' + x*y'^2 - y*y' = 0
families:
  - liouville
  - exact
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y*y'/x
solutions:
  - y = sqrt(C1*x^2 + C2)
  - y = -sqrt(C1*x^2 + C2)
references:
  - Kamke 1959, 6.169
  - Cheb-Terrab and Roche 1999, Table 3
