id: quadrature
name: Quadrature
odeadvisor: _quadrature
priority: 990
pattern: y' = f(x)
first_integral: y - int(f, x)
solution: y = int(f, x) + C1
advice: Integrate once.
steps:
  - say: Integrate both sides.
    show: y = integral(f, x) + C1
references: [Kamke 1959]
examples:
  match:
    - x*y' = 1 + x^2
    - 2*y'*(x + 1) = x^2 + 2*x + 2
  reject:
    - y' = y
