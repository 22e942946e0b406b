id: riccati-tangent-solution
name: Riccati equation with a tangent for a solution
priority: 822
pattern: y' = f(x)*y^2 + g(x)*y + a*k/cos(k*x)^2 - a*tan(k*x)*g(x) - a^2*tan(k*x)^2*f(x)
when: [f != 0, a*k != 0]
particular_solution: y = a*tan(k*x)
advice: The equation is linear in u = 1/(y - a*tan(k*x)).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 + 1 + tan(x)^2*(1 - f(x))
    - cos(2*x)^2*(y' - x*y^2) = 2 - x*sin(2*x)^2
  reject:
    - y' = y^2 + tan(x)^2
