id: kamke-6-135
name: Kamke 6.135
equation: y''*(x - y) - (y' + 1)*(y'^2 + 1) = 0
families:
  - mu-xp-c
  - mu-yp-c
integrating_factors:
  - (y' - 1)/((1 + y')*(1 + y'^2))
first_integrals:
  - (-x + y)^2*(y'^2 + 1)/(y' + 1)^2
solutions:
  - y = -C1*sqrt(-1/(C1 + C2*x + x^2)) - C2*x*sqrt(-1/(C1 + C2*x + x^2)) - C2/2 - x^2*sqrt(-1/(C1 + C2*x + x^2))
references:
  - Kamke 1959, 6.135
  - Cheb-Terrab and Roche 1999, Table 3
