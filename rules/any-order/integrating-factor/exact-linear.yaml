id: exact-linear
name: Exact linear equation
odeadvisor: ["_nth_order, _exact, _linear, _homogeneous"]
priority: 745
order: 2+
form: dR/dx = 0 with R linear, as written
when:
  - linear(ode)
  - lie(ode, 0, y) = ode
  - euler(ode) = 0
integrating_factor: diff(ode, top)
advice: The left side is a total derivative; integrate it once.
references: [Kamke 1959]
examples:
  match:
    - x*y''' + 3*y'' + x*y' + y = 0
    - y'''*(x + 1) + 3*y'' + y'*(x + 1) + y = 0
  reject:
    - y'' + x*y = 0
