id: shift-and-scale
name: Equation invariant under a shift of x with a scaling of y
priority: 624
order: 2+
form: invariant under x → x + s, y → exp(k*s)*y
unknowns: [k, m]
when:
  - not rational(core, x)
  - not linear(core)
  - lie(core, 1, k*y) = m*core
  - k != 0
because: the equation is nonlinear, that change keeps it, and k ≠ 0
change: {u: y*exp(-k*x)}
advice: With u = y*exp(-k*x), the variable x is missing.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = exp(x)*sqrt(y)
    - 2*y'' = sqrt(2)*sqrt(y)*exp(x + 1)
  reject:
    - y'' = exp(x) + y^2 + y
