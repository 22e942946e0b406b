id: kamke-6-196
name: Kamke 6.196
equation: y*y'*(1 - y)*f(x) + y*y''*(2 - 2*y) + y'^2*(2*y - 1) = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y'*exp(Integral(f(x), x)/2)/(sqrt(y)*sqrt(y - 1))
solutions:
  - y = sinh(C1*Integral(exp(-Integral(f(x), x)/2), x) + C2)^2 + 1
references:
  - Kamke 1959, 6.196
  - Cheb-Terrab and Roche 1999, Table 3
