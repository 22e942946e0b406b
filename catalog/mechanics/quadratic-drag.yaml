id: quadratic-drag
name: Fall with quadratic drag
equation: v' = g - k*v^2
func: v(t)
about: The speed of a body that falls through air.
families:
  - autonomous
  - riccati
solutions:
  - v = sqrt(g/k)*tanh(sqrt(g*k)*t + C1)
references:
  - Kamke 1959, 1.23
