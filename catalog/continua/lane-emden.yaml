id: lane-emden
name: Lane–Emden equation
equation: theta'' + 2*theta'/xi + theta^n = 0
func: theta(xi)
about: The density of a self-gravitating polytrope.
families:
  - lane-emden
  - emden-fowler
  - scale-invariant
references:
  - Kamke 1959, 6.74
