id: kamke-6-226
name: Kamke 6.226
equation: -x^2*y*y' - x*y^2 + y'*y'' = 0
families:
  - exact
  - mu-xp-a
  - mu-yp-a
integrating_factors:
  - y'
first_integrals:
  - -x^2*y^2/2 + y'^2/2
references:
  - Kamke 1959, 6.226
  - Cheb-Terrab and Roche 1999, Table 3
