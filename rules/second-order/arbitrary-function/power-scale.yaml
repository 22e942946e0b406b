id: power-scale
name: Equation that is autonomous in y times a power of x
priority: 594
rank: 862
pattern: y'' = n*(n + 1)*y/x^2 + x^(3*n)*f(x^n*y)
let:
  w: x^n*y
when: [not linear(rhs), "depends(rhs, x)", n != 0, n != -1]
first_integral: (y' + n*y/x)^2/x^(2*n) - 2*int(f(w), w)
advice: With t = ∫x^(2*n) dx and u = x^n*y, it is u'' = f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = 2*y/x^2 + x^3*f(x*y)
    - x^2*y'' - 6*y = x^12*y^2
  reject:
    - y'' = y/x^2 + x^3*sin(x*y)
