id: third-order-parabola
name: Third-order equation that is separable in x and x^2*y'' - 2*x*y' + 2*y
priority: 592
rank: 862
pattern: y''' = f(x)*g(x^2*y'' - 2*x*y' + 2*y)
let:
  w: x^2*y'' - 2*x*y' + 2*y
when: [not linear(rhs), "depends(rhs, x, y)"]
first_integral: int(1/g(w), w) - int(x^2*f, x)
advice: w = x^2*y'' - 2*x*y' + 2*y has w' = x^2*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = f(x)*g(x^2*y'' - 2*x*y' + 2*y)
    - x*y'''*(x^2*y''/2 - x*y' + y) = 1
  reject:
    - y''' = (x^2*y'' - x*y' + y)^2
