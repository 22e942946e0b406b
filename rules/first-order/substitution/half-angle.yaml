id: half-angle
name: Equation that is rational in sin(y) and cos(y)
priority: 395
pattern: y' = F(x,y)
form: y' = f(x)*sin(v) + g(x)*cos(v) + h(x), with v linear in y
let:
  v: arguments(F, y)
when:
  - free(diff(v, y), x, y)
  - diff(F, y, y, y) = -diff(v, y)^2*diff(F, y)
because: the right side is a sinusoid in y, plus a function of x
change: {u: tan(v/2)}
advice: u = tan(v/2) gives a Riccati equation.
references: [Kamke 1959]
examples:
  match:
    - x*y' = sin(x - y)
    - 2*y'*(x + 1) = sin(x - 2*y + 1)
  reject:
    - y' = x*exp(y)
