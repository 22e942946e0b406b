id: implicit-without-y
name: First-order equation without y
odeadvisor: [_quadrature, "_G(x,y')=0"]
priority: 985
order: 1
form: G(x, y') = 0
when:
  - not explicit(ode)
  - free(core, y)
advice: Solve for y' or for x, or give both in terms of a parameter, and integrate.
references: [Kamke 1959]
examples:
  match:
    - y'^3 + x^3 = x*y'
  reject:
    - y'^2 = x*y
