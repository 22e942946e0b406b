id: riccati-tanh-solution
name: Riccati equation with a hyperbolic tangent for a solution
priority: 822
pattern: y' = f(x)*y^2 + g(x)*y + a*k/cosh(k*x)^2 - a*tanh(k*x)*g(x) - a^2*tanh(k*x)^2*f(x)
when: [f != 0, a*k != 0]
particular_solution: y = a*tanh(k*x)
advice: The equation is linear in u = 1/(y - a*tanh(k*x)).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 + 1 - tanh(x)^2*(1 + f(x))
    - cosh(2*x)^2*(y' - x*y^2) = 2 - x*sinh(2*x)^2
  reject:
    - y' = y^2 + tanh(x)^2
