id: buchdahl
name: Buchdahl equation
equation: y*y'' - 3*y'^2 - y*y'/x = 0
about: A static fluid sphere in general relativity.
families:
  - liouville
first_integrals:
  - y'/(x*y^3)
solutions:
  - y = 1/sqrt(C1*x^2 + C2)
references:
  - Avellar, Duarte, Duarte and da Mota, on the Prelle–Singer method, (48)
