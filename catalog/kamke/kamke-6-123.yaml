id: kamke-6-123
name: Kamke 6.123
equation: y*y'' - y*(-y^2*f'(x) + g'(x)) - y'^2 + y'*(y^2*f(x) + g(x)) = 0
families:
  - mu-y
  - mu-xy-a
  - mu-yp-a
integrating_factors:
  - 1/y
first_integrals:
  - y*f(x) + y'/y - g(x)/y
references:
  - Kamke 1959, 6.123
  - Cheb-Terrab and Roche 1999, Table 3
