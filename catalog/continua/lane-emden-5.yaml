id: lane-emden-5
name: Lane–Emden equation of index 5
equation: theta'' + 2*theta'/xi + theta^5 = 0
func: theta(xi)
about: The Plummer sphere.
families:
  - lane-emden
first_integrals:
  - xi^3*theta'^2 + xi^2*theta*theta' + xi^3*theta^6/3
solutions:
  - theta = 1/sqrt(1 + xi^2/3)
references:
  - Kamke 1959, 6.74
