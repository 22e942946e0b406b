id: third-order-projective
name: Third-order equation with a projective symmetry
priority: 592
rank: 862
pattern: y''' = f(y/(a*x^2 + b*x + c))/(a*x^2 + b*x + c)^2
let:
  Q: a*x^2 + b*x + c
when: [not linear(rhs), "depends(rhs, x)"]
change: {t: "int(1/Q, x)", u: y/Q, equation: u''' = (b^2 - 4*a*c)*u' + f(u)}
advice: With Q the quadratic, t = ∫dx/Q and u = y/Q remove the variable.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = f(y/x^2)/x^4
    - (x^2 + 1)^4*y''' = y^2
  reject:
    - x^3*y''' = y^2
