id: poisson-boltzmann
name: Poisson–Boltzmann equation
equation: psi'' = kappa^2*sinh(psi)
func: psi(x)
about: The potential near a charged plane in an electrolyte.
families:
  - conservative
first_integrals:
  - psi'^2/2 - kappa^2*cosh(psi)
solutions:
  - psi = 4*atanh(C1*exp(-kappa*x))
references:
  - Zwillinger 1997
