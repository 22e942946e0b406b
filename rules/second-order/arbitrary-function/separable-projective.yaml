id: separable-projective
name: Equation that is separable in y/x and x*y' - y
priority: 593
rank: 862
pattern: y'' = f(y/x)*g(x*y' - y)/x^3
let:
  v: y/x
  w: x*y' - y
when: [not linear(rhs), "depends(rhs, x, y, y')", f'*g' != 0]
first_integral: int(w/g(w), w) - int(f(v), v)
advice: With v = y/x and w = x*y' - y, it is w*dw/dv = f(v)*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(y/x)*g(x*y' - y)/x^3
    - x^4*y'' = y*exp(x*y' - y)
  reject:
    - x^3*y'' = y*exp(x*y' - y)
