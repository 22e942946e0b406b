id: cosh-scale
name: Equation that is autonomous in y over a hyperbolic cosine
priority: 594
rank: 862
pattern: y'' = k^2*y + f(y/cosh(k*x))/cosh(k*x)^3
let:
  w: y/cosh(k*x)
when: [not linear(rhs), "depends(rhs, x)", k != 0]
first_integral: (y'*cosh(k*x) - k*y*sinh(k*x))^2 - 2*int(f(w), w)
advice: With t = tanh(k*x)/k and u = y/cosh(k*x), it is u'' = f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y + f(y/cosh(x))/cosh(x)^3
    - cosh(2*x)^5*(y'' - 4*y) = y^2
  reject:
    - y'' = y + y^2/cosh(x)^4
