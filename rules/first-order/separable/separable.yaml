id: separable
name: Separable equation
odeadvisor: _separable
priority: 960
pattern: y' = f(x)*g(y)
when: f*g != 0
integrating_factor: 1/g
first_integral: int(1/g, y) - int(f, x)
advice: Put y on one side and x on the other, and integrate both.
steps:
  - say: Separate the variables, and integrate each side.
    show: integral(1/g, y) = integral(f, x) + C1
  - say: Work out the two integrals.
    show: int(1/g, y) = int(f, x) + C1
references: [Kamke 1959]
examples:
  match:
    - x^2*y' = x*y^2 + 3*y^2
    - y' = exp(x + y)
  reject:
    - y' = x + y^2
