id: exponential-scale
name: Equation that is autonomous in y times an exponential
priority: 594
rank: 862
pattern: y'' = k^2*y + exp(3*k*x)*f(y*exp(k*x))
let:
  w: y*exp(k*x)
when: [not linear(rhs), "depends(rhs, x)", k != 0]
first_integral: (y' + k*y)^2*exp(-2*k*x) - 2*int(f(w), w)
advice: With t = exp(2*k*x)/(2*k) and u = y*exp(k*x), it is u'' = f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y + exp(3*x)*f(y*exp(x))
    - exp(10*x)*(y'' - 4*y) = y^2
  reject:
    - y'' = y + exp(x)*y^2
