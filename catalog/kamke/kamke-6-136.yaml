id: kamke-6-136
name: Kamke 6.136
equation: y''*(x - y) - h(y') = 0
families:
  - mu-xp-c
  - mu-yp-c
integrating_factors:
  - (y' - 1)/h(y')
first_integrals:
  - log(-x + y) + Integral((_w - 1)/h(_w), (_w, y'))
references:
  - Kamke 1959, 6.136
  - Cheb-Terrab and Roche 1999, Table 3
