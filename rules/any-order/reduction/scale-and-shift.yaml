id: scale-and-shift
name: Equation invariant under a scaling of x with a shift of y
priority: 625
order: 2+
form: invariant under x → λ*x, y → y + k*log(λ)
unknowns: [k, m]
when:
  - not rational(core, y)
  - depends(core, x, y)
  - lie(core, x, k) = m*core
  - k != 0
because: that change keeps the equation, and k ≠ 0
change: {t: log(x), u: y - k*log(x)}
advice: With t = log(x) and u = y - k*log(x), the variable t is missing.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - x*y'' + y' + x*exp(y) = 0
    - 3*x*y'' + 3*y' + 4*x*exp(3*y) = 0
  reject:
    - y'' = exp(y) + x
