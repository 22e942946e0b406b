id: riccati-shifted-square
name: Riccati equation that is a square about a solution
priority: 825
pattern: y' = f(x)*(y - g(x))^2 + g'(x)
when: f*g' != 0
particular_solution: y = g
advice: u = 1/(y - g) has u' = -f.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y' = f(x)*(y - x)^2 + 1
    - y' = x*y^2 - 2*x^3*y + x^5 + 2*x
  reject:
    - y' = (y - x)^2 + x
