id: pendulum
name: Pendulum
equation: theta'' + g/l*sin(theta) = 0
func: theta(t)
about: A mass on a rigid rod, at any amplitude.
families:
  - pendulum
  - conservative
  - missing-x
integrating_factors:
  - theta'
first_integrals:
  - theta'^2/2 - g/l*cos(theta)
solutions:
  - Integral(1/sqrt(C1 + 2*g/l*cos(w)), (w, theta)) = t + C2
references:
  - Kamke 1959, 6.17
