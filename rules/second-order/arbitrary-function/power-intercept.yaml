id: power-intercept
name: Equation in x and x*y' - k*y
priority: 592
rank: 651
pattern: y'' = (k - 1)*y'/x + F(x, x*y' - k*y)
when: [k*(k - 1) != 0, not linear(rhs)]
change: {u: x*y' - k*y}
advice: u = x*y' - k*y has u' = x*F(x, u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y'/x + F(x, x*y' - 2*y)
    - x^2*y'' - 2*y = (x*y' + y)^2*exp(x)
  reject:
    - y'' = (x*y' + y)^2
