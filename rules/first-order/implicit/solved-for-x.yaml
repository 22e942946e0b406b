id: solved-for-x
name: Equation solved for x
aliases: [differentiated-for-x]
odeadvisor: ["x=_G(y,y')"]
priority: 675
rank: 319
pattern: x = G(y,y')
when: depends(G, y)
cases:
  - rank: 675
    when: [not explicit(core), "y'*diff(G, y) != 1"]
    change:
      x: G(u, t)
      y: u
      equation: u' = at(at(y'*diff(G, y')/(1 - y'*diff(G, y)), y', t), y, u)
  - advice: Differentiate, to get an equation between y and the slope.
advice: Differentiate; y is then a function of the slope t = y'.
references: [Kamke 1959]
examples:
  match:
    - x = y^2 + y'^3
    - x*y' = y^2*y'^3 + y
    - y' = y*(log(log(y)) - log(x))
  reject:
    - y' = x + exp(x) + y*sin(x)
