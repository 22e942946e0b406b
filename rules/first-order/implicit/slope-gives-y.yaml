id: slope-gives-y
name: Equation solved for y, without x
odeadvisor: [_quadrature, "y=_g(y')"]
priority: 694
pattern: y = g(y')
when: not explicit(ode)
solution: (x = at(int(g'/y', y'), y', t) + C1, y = g(t))
advice: Take the slope as a parameter, and integrate dx = dy/y'.
references: [Kamke 1959]
examples:
  match:
    - y = y'^2*sin(y')
  reject:
    - y = x*y'^2
