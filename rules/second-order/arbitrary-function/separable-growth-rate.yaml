id: separable-growth-rate
name: Equation that is separable in x and y'/y
priority: 593
rank: 862
pattern: y'' = y'^2/y + y*f(x)*g(y'/y)
let:
  w: y'/y
when: [not linear(rhs), "depends(rhs, x, y, y')", f*g'' != 0]
first_integral: int(1/g(w), w) - int(f, x)
advice: w = y'/y has w' = f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y'^2/y + y*f(x)*g(y'/y)
    - y^2*y'' = y*y'^2 + x*y'^3
  reject:
    - y*y'' = y'^2 + x*y'^3
