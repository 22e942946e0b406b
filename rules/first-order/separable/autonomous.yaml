id: autonomous
name: Autonomous first-order equation
odeadvisor: _quadrature
priority: 965
pattern: y' = f(y)
when: f != 0
integrating_factor: 1/f
first_integral: int(1/f, y) - x
advice: Divide by the right side and integrate.
references: [Kamke 1959]
examples:
  match:
    - y' = y + y^3
    - y' = y*(4*y^2 + 1)
  reject:
    - y' = x*y
