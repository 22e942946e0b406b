id: solved-for-y
name: Equation solved for y
aliases: [differentiated-for-y]
odeadvisor: ["y=_G(x,y')"]
priority: 680
rank: 320
pattern: y = G(x,y')
when: depends(G, x)
cases:
  - rank: 680
    when: [not explicit(core), "y' != diff(G, x)"]
    change:
      x: u
      y: G(u, t)
      equation: u' = at(at(diff(G, y')/(y' - diff(G, x)), y', t), x, u)
  - advice: Differentiate, to get an equation between x and the slope.
advice: Differentiate; x is then a function of the slope t = y'.
references: [Kamke 1959]
examples:
  match:
    - y = y'^3 + x^2*y'
    - x*y'^2 - 2*y*y' + x^2 = 0
    - y' = tan(x*y)
  reject:
    - y' = y + exp(y) + x*sin(y)
