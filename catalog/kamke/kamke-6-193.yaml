id: kamke-6-193
name: Kamke 6.193
equation: -y'^3*(2*x - 2*y^2) + y'*(4*y*y' + 1) + y''*(x + y^2) = 0
families:
  - mu-yp-c
integrating_factors:
  - 1/(y'*(1 + 2*y*y'))
first_integrals:
  - (2*y*y' + 1)/(y'*(x + y^2))
solutions:
  - (x + y^2)*exp(C1*y) = C2
references:
  - Kamke 1959, 6.193
  - Cheb-Terrab and Roche 1999, Table 3
