id: kamke-6-174
name: Kamke 6.174
equation: x*y*y'' - 2*x*y'^2 + y'*(y + 1) = 0
families:
  - mu-xy-a
  - mu-xp-b
integrating_factors:
  - x/(2*x*y' - 1)
first_integrals:
  - (2*x*y' - 1)/(2*y^2)
solutions:
  - y = tan(C1*(C2 + log(x)))/(2*C1)
references:
  - Kamke 1959, 6.174
  - Cheb-Terrab and Roche 1999, Table 3
