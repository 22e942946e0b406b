id: differentiated-for-y
name: Implicit equation that can be solved for y
priority: 680
pattern: y = G(x,y')
when:
  - not explicit(ode)
  - depends(G, x)
  - y' != diff(G, x)
change:
  x: u
  y: G(u, t)
  equation: u' = at(at(diff(G, y')/(y' - diff(G, x)), y', t), x, u)
advice: Differentiate; x is then a function of the slope t = y'.
references: [Kamke 1959]
examples:
  match:
    - y = y'^3 + x^2*y'
  reject:
    - y' = x*y
