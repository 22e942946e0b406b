id: kamke-6-66
name: Kamke 6.66
equation: -a*(y'^2 + 1)^(3/2)*(b*x + c + y) + y'' = 0
families:
  - mu-xp-d
  - mu-yp-d
integrating_factors:
  - (b + y')/(1 + y'^2)^(3/2)
first_integrals:
  - -a*(-b*x - c - y)^2/2 + (b*y' - 1)/sqrt(y'^2 + 1)
references:
  - Kamke 1959, 6.66
  - Cheb-Terrab and Roche 1999, Table 3
