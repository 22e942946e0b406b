id: quadratic-shift
name: Equation that is autonomous in y plus a quadratic
priority: 594
rank: 862
pattern: y'' = f(y + a*x^2 + b*x)
let:
  w: y + a*x^2 + b*x
when: [not linear(rhs), "depends(rhs, x)"]
first_integral: (y' + 2*a*x + b)^2/2 - 2*a*w - int(f(w), w)
advice: u = y + a*x^2 + b*x has u'' = f(u) + 2*a.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(y + x^2)
    - exp(3*x)*y'' = exp(2*y)
  reject:
    - y'' = (y + x^3)^2
