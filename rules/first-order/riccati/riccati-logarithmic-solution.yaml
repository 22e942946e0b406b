id: riccati-logarithmic-solution
name: Riccati equation with a logarithm for a solution
priority: 822
pattern: y' = f(x)*y^2 + g(x)*y + a/x - a*log(x)*g(x) - a^2*log(x)^2*f(x)
when: [f != 0, a != 0]
particular_solution: y = a*log(x)
advice: The equation is linear in u = 1/(y - a*log(x)).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 + 1/x - log(x)^2*f(x)
    - x*y' - 2 = x^2*(y^2 - 4*log(x)^2)
  reject:
    - y' = y^2 - log(x)^2
