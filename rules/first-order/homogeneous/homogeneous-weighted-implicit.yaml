id: homogeneous-weighted-implicit
name: Generalised homogeneous equation not solved for y'
odeadvisor: ["_homogeneous, class G"]
priority: 685
order: 1
form: F(y/x^k, x*y'/y) = 0
unknowns: [k, m]
when:
  - not explicit(ode)
  - depends(core, x, y)
  - lie(core, x, k*y) = m*core
  - k != 1
because: scaling x by λ and y by λ^k keeps the equation, and k ≠ 1
change: {t: log(x), u: y/x^k}
advice: With t = log(x) and u = y/x^k, the variable t is missing.
references: [Murphy 1960]
examples:
  match:
    - x^3*y'^2 + x*y' = y
    - 6*x^3*y'^2 + x*y' = y
  reject:
    - y'^2 + y' = x*y
