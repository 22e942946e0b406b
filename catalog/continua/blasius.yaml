id: blasius
name: Blasius equation
equation: 2*f''' + f*f'' = 0
func: f(eta)
about: The boundary layer on a flat plate.
families:
  - blasius
  - missing-x
solutions:
  - f = 6/(eta + C1)
references:
  - Kamke 1959, 7.4
