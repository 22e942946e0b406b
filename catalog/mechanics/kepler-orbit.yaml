id: kepler-orbit
name: Kepler problem, orbit equation
equation: u'' + u = k/L^2
func: u(phi)
about: Binet's equation for the reciprocal distance; the orbits are conics.
families:
  - constant-coefficients
solutions:
  - u = k/L^2*(1 + C1*cos(phi - C2))
references:
  - Goldstein 1980
