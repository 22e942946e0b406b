id: case-e
name: Example of Case E
equation: y'' = y'*(x*y' + 1)*(exp(y) - 2)/(x^2*y' + y' - 1)
families:
  - mu-xp-e
integrating_factors:
  - (x^2*y' + y' - 1)/y'
first_integrals:
  - (x^2 + 1)*y' - log(y') - x*exp(y) + 2*x
references:
  - Cheb-Terrab and Roche 1999, (2.84)
