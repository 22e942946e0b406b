id: kamke-6-51
name: Kamke 6.51
equation: y'^2*h(y) + y'*g(x) + y'' = 0
families:
  - liouville
  - mu-xy-b
  - mu-xp-b
  - mu-yp-b
integrating_factors:
  - 1/y'
first_integrals:
  - y'*exp(Integral(g(x), x) + Integral(h(_w), (_w, y)))
solutions:
  - Integral(exp(Integral(h(_w), (_w, _w1))), (_w1, y)) = C1*Integral(exp(-Integral(g(x), x)), x) + C2
references:
  - Kamke 1959, 6.51
  - Cheb-Terrab and Roche 1999, Table 3
