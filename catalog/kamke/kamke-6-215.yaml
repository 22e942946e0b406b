id: kamke-6-215
name: Kamke 6.215
equation: y'^2*(a/2 - 6*y^2) + (f*y' + y'')*(-a*y - b + 4*y^3) = 0
families:
  - liouville
  - mu-y
  - mu-xy-b
  - mu-xp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y'*exp(f*x)/sqrt(a*y + b - 4*y^3)
solutions:
  - Integral(1/sqrt(-4*_w^3 + _w*a + b), (_w, y)) = C1*exp(-f*x) + C2
references:
  - Kamke 1959, 6.215
  - Cheb-Terrab and Roche 1999, Table 3
