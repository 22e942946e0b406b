id: kamke-6-203
name: Kamke 6.203
equation: a*y*y''*(y - 1) + f*y*y'*(y - 1) - y'^2*(a - 1)*(2*y - 1) = 0
families:
  - liouville
  - mu-y
  - mu-xy-b
  - mu-xp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y^(-1 + 1/a)*y'*(y - 1)^(-1 + 1/a)*exp(f*x/a)
solutions:
  - Integral(_w^(-1 + 1/a)*(_w - 1)^(-1 + 1/a), (_w, y)) = C1*exp(-f*x/a) + C2
references:
  - Kamke 1959, 6.203
  - Cheb-Terrab and Roche 1999, Table 3
