id: separable-intercept
name: Equation that is separable in x and x*y' - y
priority: 593
rank: 862
pattern: y'' = f(x)*g(x*y' - y)
let:
  w: x*y' - y
when: [not linear(rhs), "depends(rhs, x, y, y')"]
first_integral: int(1/g(w), w) - int(x*f, x)
advice: w = x*y' - y has w' = x*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(x)*g(x*y' - y)
    - x^3*y'' + 2*x*y*y' = x^2*y'^2 + y^2
  reject:
    - y'' = (x*y' + y)^2/x^3
