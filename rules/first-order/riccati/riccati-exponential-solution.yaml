id: riccati-exponential-solution
name: Riccati equation with an exponential solution
priority: 822
pattern: y' = f(x)*y^2 + g(x)*y + a*k*exp(k*x) - a*exp(k*x)*g(x) - a^2*exp(2*k*x)*f(x)
when: [f != 0, a*k != 0]
particular_solution: y = a*exp(k*x)
advice: The equation is linear in u = 1/(y - a*exp(k*x)).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 + exp(x) - exp(2*x)*f(x)
    - exp(-x)*y' + x*y*exp(-x) = y^2 - exp(-2*x)*(2 - x)
  reject:
    - y' = y^2 + exp(x)
