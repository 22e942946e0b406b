id: exponential-intercept
name: Equation in x and y' - a*y
priority: 592
rank: 651
pattern: y'' = a*y' + F(x, y' - a*y)
when: [not linear(rhs), "depends(rhs, y, y')", a != 0]
change: {u: y' - a*y}
advice: u = y' - a*y has u' = F(x, u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = 2*y' + F(x, y' - 2*y)
    - y'' - y = x*(y' + y)^2
  reject:
    - y'' = x*(y' + y)^2
