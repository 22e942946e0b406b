id: kepler-radial
name: Kepler problem, radial equation
equation: r'' = L^2/r^3 - k/r^2
func: r(t)
about: The distance of a planet with angular momentum L, per unit mass.
families:
  - conservative
integrating_factors:
  - r'
first_integrals:
  - r'^2/2 + L^2/(2*r^2) - k/r
references:
  - Goldstein 1980
