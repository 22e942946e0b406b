id: riccati-cancelling-terms
name: Riccati equation whose terms in y cancel on a solution
priority: 825
pattern: y' = f(x)*y^2 - f(x)*g(x)*y + g'(x)
when: f*g' != 0
particular_solution: y = g
advice: The equation is linear in u = 1/(y - g).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 - x*f(x)*y + 1
    - y' - cos(x) = x*y*(y - sin(x))
  reject:
    - y' = y^2 - x*y + 2
