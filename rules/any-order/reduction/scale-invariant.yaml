id: scale-invariant
name: Scale-invariant equation
priority: 630
order: 2+
form: invariant under x → λ*x, y → λ^k*y
unknowns: [k, m]
when:
  - not linear(core)
  - depends(core, x, y)
  - lie(core, x, k*y) = m*core
because: the equation is nonlinear, and that scaling keeps it
change: {t: log(x), u: y/x^k}
advice: With t = log(x) and u = y/x^k, the variable t is missing.
references: [Kamke 1959]
examples:
  match:
    - x*y'' + 2*y' + x*y^5 = 0
    - x*y'' + 2*y' + 324*x*y^5 = 0
  reject:
    - y'' = y^2 + x
