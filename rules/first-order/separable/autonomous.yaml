id: autonomous
name: Autonomous first-order equation
odeadvisor: _quadrature
priority: 965
pattern: y' = f(y)
when: f != 0
integrating_factor: 1/f
first_integral: int(1/f, y) - x
advice: Divide by the right side and integrate.
steps:
  - say: Separate the variables, and integrate each side.
    show: integral(1/f, y) = x + C1
  - say: Work out the integral.
    show: int(1/f, y) = x + C1
references: [Kamke 1959]
examples:
  match:
    - y' = y + y^3
    - y' = y*(4*y^2 + 1)
  reject:
    - y' = x*y
