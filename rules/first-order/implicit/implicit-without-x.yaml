id: implicit-without-x
name: First-order equation without x
odeadvisor: [_quadrature, "_G(y,y')=0"]
priority: 984
order: 1
form: G(y, y') = 0
when:
  - not explicit(ode)
  - free(core, x)
advice: Solve for y' or for y, or give both in terms of a parameter, and integrate.
references: [Kamke 1959]
examples:
  match:
    - y*y'^2 = a
  reject:
    - y'^2 = x*y
