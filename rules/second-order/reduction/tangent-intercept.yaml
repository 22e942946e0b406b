id: tangent-intercept
name: Equation in x and x*y' - y
priority: 650
pattern: y'' = F(x,y,y')
form: y'' = F(x, x*y' - y)
when:
  - depends(F, y)
  - x*diff(F, y) + diff(F, y') = 0
change: {u: x*y' - y}
advice: u = x*y' - y has u' = x*y'', which lowers the order.
references: [Kamke 1959]
examples:
  match:
    - y'' = a*(x*y' - y)^3
  reject:
    - y'' = x*y' + y^2
