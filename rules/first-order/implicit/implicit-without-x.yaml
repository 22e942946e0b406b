id: implicit-without-x
name: First-order equation without x
aliases: [slope-gives-y]
odeadvisor: [_quadrature, "_G(y,y')=0"]
priority: 694
rank: 984
order: 1
form: G(y, y') = 0
when:
  - not explicit(core)
  - free(core, x)
cases:
  - name: solved for y
    odeadvisor: "y=_g(y')"
    let:
      g: solve(core, y)
    when: depends(g, y')
    because: it can be written as y = g(y')
    solution: (x = at(int(diff(g, y')/y', y'), y', t) + C1, y = at(g, y', t))
    advice: Take the slope as a parameter, and integrate dx = dy/y'.
  - advice: Solve for y', or give both y and y' in terms of a parameter, and integrate.
references: [Kamke 1959]
examples:
  match:
    - y = y'^2*sin(y')
    - y*y'^2 = a
    - y'^3 + y^3 = y*y'
  reject:
    - y = x*y'^2
