id: quadratic-scale
name: Equation that is autonomous in y over the root of a quadratic
priority: 594
rank: 862
pattern: y'' = f(y/sqrt(a*x^2 + b*x + c))/(a*x^2 + b*x + c)^(3/2)
let:
  Q: a*x^2 + b*x + c
  w: y/sqrt(Q)
when: [not linear(rhs), "depends(rhs, x)", b^2 != 4*a*c]
first_integral: (Q*y' - (a*x + b/2)*y)^2/Q + (a*c - b^2/4)*w^2 - 2*int(f(w), w)
advice: With Q the quadratic, t = ∫dx/Q and u = y/sqrt(Q) give u'' = f(u) + (b^2/4 - a*c)*u.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(y/sqrt(x^2 + 1))/(x^2 + 1)^(3/2)
    - (x^2 + x + 1)^3*y'' = y^3
    - x^2*y'' = y*exp(y^2/x)
  reject:
    - y'' = y^2/(x^2 + 1)^2
