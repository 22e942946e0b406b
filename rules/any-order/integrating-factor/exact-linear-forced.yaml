id: exact-linear-forced
name: Exact linear equation with a forcing term
odeadvisor: ["_nth_order, _exact, _linear, _nonhomogeneous"]
priority: 744
order: 2+
form: dR/dx = f(x) with R linear, as written
when:
  - linear(ode)
  - lie(ode, 0, y) != ode
  - euler(ode) = 0
integrating_factor: diff(ode, top)
advice: The left side is a total derivative; integrate it once.
references: [Kamke 1959]
examples:
  match:
    - y'' + x*y' + y = sin(x)
    - 2*y'' + 2*y'*(x + 1) + 2*y - sin(x + 1) = 0
  reject:
    - y'' + x*y = 1
