id: kamke-6-97
name: Kamke 6.97
equation: x^4*y'' - x*y'*(x^2 + 2*y) + 4*y^2 = 0
families:
  - mu-x
  - mu-xy-a
  - mu-xp-a
integrating_factors:
  - 1/x
first_integrals:
  - y'/x - y^2/x^4
solutions:
  - y = C1*x^2*tan(C1*(C2 + log(x))) - x^2*tan(C1*(C2 + log(x)))^2 + x^2/cos(C1*(C2 + log(x)))^2
references:
  - Kamke 1959, 6.97
  - Cheb-Terrab and Roche 1999, Table 3
