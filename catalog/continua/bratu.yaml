id: bratu
name: Bratu equation
equation: u'' + lambda*exp(u) = 0
func: u(x)
about: Thermal ignition in a slab.
families:
  - conservative
first_integrals:
  - u'^2/2 + lambda*exp(u)
solutions:
  - u = log(2*C1^2/(lambda*cosh(C1*x + C2)^2))
references:
  - Kamke 1959, 6.14
