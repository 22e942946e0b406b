id: riccati-constant-solution
name: Riccati equation with a constant solution
priority: 824
pattern: y' = f(x)*y^2 + g(x)*y - a^2*f(x) - a*g(x)
when: [f != 0, a != 0, "depends(g/f, x)"]
particular_solution: y = a
advice: The equation is linear in u = 1/(y - a).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = y^2 + sin(x)*y - 4 - 2*sin(x)
    - x*y' + 2 = y^2 + x*(y - sqrt(2))
  reject:
    - y' = y^2 + sin(x)*y - 3 - 2*sin(x)
