id: differentiated-for-x
name: Implicit equation that can be solved for x
priority: 675
pattern: x = G(y,y')
when:
  - not explicit(ode)
  - depends(G, y)
  - y'*diff(G, y) != 1
change:
  x: G(u, t)
  y: u
  equation: u' = at(at(y'*diff(G, y')/(1 - y'*diff(G, y)), y', t), y, u)
advice: Differentiate; y is then a function of the slope t = y'.
references: [Kamke 1959]
examples:
  match:
    - x*y' = y^2*y'^3 + y
  reject:
    - y' = x*y
