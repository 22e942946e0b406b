id: rayleigh-plesset
name: Rayleigh–Plesset equation
equation: R*R'' + 3*R'^2/2 = -(P + 2*sigma/R)/rho
func: R(t)
about: The radius of an empty bubble in an inviscid liquid.
families:
  - quadratic-drag
integrating_factors:
  - R^3*R'
first_integrals:
  - R^3*R'^2 + 2*P*R^3/(3*rho) + 2*sigma*R^2/rho
references:
  - Plesset 1949
