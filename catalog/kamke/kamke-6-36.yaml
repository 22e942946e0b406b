id: kamke-6-36
name: Kamke 6.36
equation: 2*y*y' + y*f'(x) + y'*f(x) + y'' = 0
families:
  - exact
  - mu-x
  - mu-xy-a
  - mu-xp-d
  - mu-yp-a
integrating_factors:
  - '1'
first_integrals:
  - y*(y + f(x)) + y'
references:
  - Kamke 1959, 6.36
  - Cheb-Terrab and Roche 1999, Table 3
