id: falkner-skan
name: Falkner–Skan equation
equation: f''' + f*f'' + b*(1 - f'^2) = 0
func: f(eta)
about: The boundary layer on a wedge.
families:
  - falkner-skan
solutions:
  - f = eta + C1
references:
  - Zwillinger 1997
