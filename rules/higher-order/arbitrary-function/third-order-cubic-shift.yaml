id: third-order-cubic-shift
name: Third-order equation that is autonomous in y plus a cubic
priority: 592
rank: 862
pattern: y''' = f(y + a*x^3 + b*x^2 + c*x)
when: [not linear(rhs), "depends(rhs, x)"]
change: {u: y + a*x^3 + b*x^2 + c*x, equation: u''' = f(u) + 6*a}
advice: u = y + a*x^3 + b*x^2 + c*x has u''' = f(u) + 6*a, which is without x.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = f(y + x^3)
    - exp(x^2)*y''' = exp(y)
  reject:
    - y''' = (y + x^4)^2
