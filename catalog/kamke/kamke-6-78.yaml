id: kamke-6-78
name: Kamke 6.78
equation: x*y'' - y'*(1 - y) = 0
families:
  - exact
  - mu-x
  - mu-xy-a
  - mu-xp-b
  - mu-xp-d
integrating_factors:
  - x
first_integrals:
  - x*y' + (y - 2)^2/2
solutions:
  - y = 2*C1*tanh(C1*(C2 + log(x))) + 2*tanh(C1*(C2 + log(x)))^2 + 2/cosh(C1*(C2 + log(x)))^2
references:
  - Kamke 1959, 6.78
  - Cheb-Terrab and Roche 1999, Table 3
