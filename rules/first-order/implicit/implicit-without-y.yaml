id: implicit-without-y
name: First-order equation without y
aliases: [slope-gives-x]
odeadvisor: [_quadrature, "_G(x,y')=0"]
priority: 695
rank: 985
order: 1
form: G(x, y') = 0
when:
  - not explicit(core)
  - free(core, y)
cases:
  - name: solved for x
    odeadvisor: "x=_g(y')"
    let:
      g: solve(core, x)
    when: depends(g, y')
    because: it can be written as x = g(y')
    solution: (x = at(g, y', t), y = at(int(y'*diff(g, y'), y'), y', t) + C1)
    advice: Take the slope as a parameter, and integrate dy = y' dx.
  - advice: Solve for y', or give both x and y' in terms of a parameter, and integrate.
references: [Kamke 1959]
examples:
  match:
    - x = y' + sin(y')
    - x*y'^2 + x = y'
    - y'^3 + x^3 = x*y'
  reject:
    - y'^2 = x*y
