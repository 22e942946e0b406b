id: exact
name: Exact nonlinear equation
odeadvisor: ["_nth_order, _exact, _nonlinear"]
priority: 875
order: 2+
form: dR/dx = 0, as written
when:
  - free(diff(ode, top), top)
  - not linear(core)
  - euler(ode) = 0
because: the equation is nonlinear, and is a total derivative as it is written
integrating_factor: diff(ode, top)
advice: The left side is a total derivative; integrate it once.
references: ["Maarouf and Baddour 2026, Theorem 1"]
examples:
  match:
    - y*y'' + y'^2 = x
    - y*y''' + 3*y'*y'' = sin(x)
  reject:
    - y'' + x*y^2 = 0
