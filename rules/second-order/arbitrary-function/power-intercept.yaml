id: power-intercept
name: Equation in x and x*y' - k*y
priority: 592
rank: 651
pattern: y'' = (k - 1)*y'/x + F(x, x*y' - k*y)
when: [not linear(rhs), "depends(rhs, x, y, y')", k != 0, k != 1]
change: {u: x*y' - k*y}
advice: u = x*y' - k*y has u' = x*F(x, u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y'/x + F(x, x*y' - 2*y)
    - x^2*y'' - 2*y = (x*y' + y)^2*exp(x)
  reject:
    - y'' = (x*y' + y)^2
