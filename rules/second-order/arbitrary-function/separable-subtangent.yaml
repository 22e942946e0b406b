id: separable-subtangent
name: Equation that is separable in y and x - y/y'
priority: 593
rank: 862
pattern: y'' = y'^3*f(y)*g(x - y/y')
let:
  w: x - y/y'
when: [not linear(rhs), "depends(rhs, x, y, y')", g' != 0]
first_integral: int(1/g(w), w) - int(y*f, y)
advice: w = x - y/y' has dw/dy = y*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y'^3*f(y)*g(x - y/y')
    - y^3*y'' = y'*(x*y' - y)^2
  reject:
    - y'' = y'*(x*y' + y)^2
