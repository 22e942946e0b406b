id: kamke-6-206
name: Kamke 6.206
equation: -x*y'*(a^2 - y^2) + y*y'^2*(a^2 - x^2) + y''*(a^2 - x^2)*(a^2 - y^2) = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y'*sqrt(-a + x)*sqrt(a + x)/(sqrt(-a + y)*sqrt(a + y))
solutions:
  - y = 2*a*sinh(C1*asinh(sqrt(2)*sqrt(-a + x)/(2*sqrt(a))) + C2)^2 + a
references:
  - Kamke 1959, 6.206
  - Cheb-Terrab and Roche 1999, Table 3
