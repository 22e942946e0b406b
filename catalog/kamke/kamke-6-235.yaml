id: kamke-6-235
name: Kamke 6.235
equation: f + y'*j(y) + y''*h(y') = 0
families:
  - exact
  - mu-xp-b
integrating_factors:
  - h(y')
first_integrals:
  - f*x + Integral(h(_w), (_w, y')) + Integral(j(_w), (_w, y))
references:
  - Kamke 1959, 6.235
  - Cheb-Terrab and Roche 1999, Table 3
