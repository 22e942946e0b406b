id: kamke-6-166
name: Kamke 6.166
equation: a*y*y'' + b*y'^2 - y*y'/sqrt(c^2 + x^2) = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y^(b/a)*y'*exp(-asinh(x/c)/a)
solutions:
  - y = (a/((a + b)*(C1*Integral(exp(asinh(x/c)/a), x) + C2)))^(-a/(a + b))
references:
  - Kamke 1959, 6.166
  - Cheb-Terrab and Roche 1999, Table 3
