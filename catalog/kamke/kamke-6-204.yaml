id: kamke-6-204
name: Kamke 6.204
equation: a*b*y*y''*(y - 1) + f*y*y'*(y - 1) - y'^2*(b*(1 - a) + y*(2*a*b - a - b)) = 0
families:
  - liouville
  - mu-y
  - mu-xy-b
  - mu-xp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y^(-1 + 1/a)*y'*(y - 1)^(-1 + 1/b)*exp(f*x/(a*b))
solutions:
  - Integral(_w^(-1 + 1/a)*(_w - 1)^(-1 + 1/b), (_w, y)) = C1*exp(-f*x/(a*b)) + C2
references:
  - Kamke 1959, 6.204
  - Cheb-Terrab and Roche 1999, Table 3
