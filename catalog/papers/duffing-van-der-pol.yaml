id: duffing-van-der-pol
name: Duffing–van der Pol oscillator
equation: y'' + (4/beta + beta*y^2)*y' + 3*y/beta^2 + y^3 = 0
about: The integrable case.
families:
  - lienard
first_integrals:
  - exp(3*x/beta)*(3*y + beta^2*y^3 + 3*beta*y')
references:
  - Avellar, Duarte, Duarte and da Mota, on the Prelle–Singer method, (73)
