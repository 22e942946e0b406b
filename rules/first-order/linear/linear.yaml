id: linear
name: First-order linear equation
odeadvisor: _linear
priority: 970
pattern: y' = f(x)*y + g(x)
let:
  w: exp(int(f, x))
integrating_factor: 1/w
first_integral: y/w - int(g/w, x)
solution: y = w*(C1 + int(g/w, x))
advice: Multiply by exp(-∫f dx) and integrate.
steps:
  - say: Multiply by the integrating factor M = exp(-∫f dx). The equation then says that (M*y)' = M*g.
    show: M = 1/w
  - say: Integrate both sides.
    show:
      - y/w = integral(g/w, x) + C1
      - y/w = int(g/w, x) + C1
references: [Kamke 1959]
examples:
  match:
    - x*y' = 3*y + x^3
    - 2*y'*(x + 1) = x^3 + 3*x^2 + 3*x + 6*y + 1
  reject:
    - y' = y^2 + x
