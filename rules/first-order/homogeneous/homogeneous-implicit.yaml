id: homogeneous-implicit
name: Homogeneous equation not solved for y'
odeadvisor: ["_homogeneous, class B"]
priority: 690
order: 1
form: F(y', y/x) = 0
unknowns: [m]
when:
  - not explicit(ode)
  - depends(core, x, y)
  - lie(core, x, y) = m*core
because: scaling x and y alike keeps the equation
change: {t: log(x), u: y/x}
advice: With t = log(x) and u = y/x, the variable t is missing.
references: [Murphy 1960]
examples:
  match:
    - y*y'^2 + 2*x*y' = y
    - 9*y*y'^2 + 8*x*y' = 4*y
  reject:
    - y*y'^2 + 2*y' = x*y
