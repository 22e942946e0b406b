id: riccati-power-solution
name: Riccati equation with a power of x for a solution
priority: 823
pattern: y' = f(x)*y^2 + g(x)*y + a*n*x^(n - 1) - a*x^n*g(x) - a^2*x^(2*n)*f(x)
when: [f != 0, a*n != 0]
particular_solution: y = a*x^n
advice: The equation is linear in u = 1/(y - a*x^n).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*y^2 + 2*x - x^4*f(x)
    - y' - y^2 = sin(x)*(x*y + 1)
  reject:
    - y' = y^2 + x^2
