id: riccati-reciprocal-solution
name: Riccati equation whose lower terms cancel on a solution
priority: 825
pattern: y' = -f'(x)*y^2 + f(x)*g(x)*y - g(x)
when: f'*g != 0
particular_solution: y = 1/f
advice: The equation is linear in u = 1/(y - 1/f).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = -y^2 + x*g(x)*y - g(x)
    - y' + cos(x)*y^2 = x*(y*sin(x) - 1)
  reject:
    - y' = y^2 + x*y - 1
