id: tangent-intercept
name: Equation in x and x*y' - y
priority: 650
pattern: y'' = F(x, x*y' - y)
when: depends(F, y)
change: {u: x*y' - y}
advice: u = x*y' - y has u' = x*y'', which lowers the order.
references: [Kamke 1959]
examples:
  match:
    - y'' = a*(x*y' - y)^3
    - x*y'' + 2*x*y*y' = x^2*y'^2 + y^2 + 1
  reject:
    - y'' = x*y' + y^2
