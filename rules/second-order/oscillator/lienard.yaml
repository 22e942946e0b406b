id: lienard
name: Liénard equation
priority: 882
pattern: y'' = -f(y)*y' - g(y)
when: [f*g != 0, "not linear(f*y' + g)"]
advice: As a function of y, the speed obeys an Abel equation, which is solvable when (g/f)' is a multiple of f.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + (y^2 - 1)*y' + y^3 = 0
  reject:
    - y'' + x*y' + y = 0
