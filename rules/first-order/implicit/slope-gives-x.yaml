id: slope-gives-x
name: Equation solved for x, without y
odeadvisor: [_quadrature, "x=_g(y')"]
priority: 695
pattern: x = g(y')
when: not explicit(ode)
solution: (x = g(t), y = at(int(y'*g', y'), y', t) + C1)
advice: Take the slope as a parameter, and integrate dy = y' dx.
references: [Kamke 1959]
examples:
  match:
    - x = y' + sin(y')
  reject:
    - x = y*y'^2
