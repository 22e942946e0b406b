id: exponential-shift
name: Equation that is autonomous in y plus exponentials
priority: 594
rank: 862
pattern: y'' = k^2*y + f(y + a*exp(k*x) + b*exp(-k*x))
let:
  w: y + a*exp(k*x) + b*exp(-k*x)
when: [not linear(rhs), "depends(rhs, x)", k != 0]
first_integral: (y' + a*k*exp(k*x) - b*k*exp(-k*x))^2 - k^2*w^2 - 2*int(f(w), w)
advice: u = y + a*exp(k*x) + b*exp(-k*x) has u'' = k^2*u + f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = y + f(y + exp(x))
    - y'' - 4*y = (y + cosh(2*x))^2
  reject:
    - y'' = (y + exp(x))^2
