id: helmholtz
name: Helmholtz oscillator with friction
equation: y'' + c1*y' + 6*c1^2*y/25 - beta*y^2 = 0
about: The integrable case.
families:
  - damped-anharmonic
first_integrals:
  - exp(6*c1*x/5)*(50*beta*y^3 - 12*c1^2*y^2 - 60*c1*y*y' - 75*y'^2)
references:
  - Avellar, Duarte, Duarte and da Mota, on the Prelle–Singer method, (59)
