id: projective
name: Equation with a projective symmetry
aliases: [emden-fowler-projective]
priority: 860
pattern: y'' = f((y - y0)/(x - x0))/(x - x0)^3
when: [not linear(rhs), "depends(rhs, x)"]
change: {t: 1/(x - x0), u: (y - y0)/(x - x0), leads_to: conservative}
advice: With t = 1/(x - x0) and u = (y - y0)/(x - x0), it is u'' = f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(y/x)/x^3
    - x^5*y'' = y^2
    - (x - 1)^3*y'' = exp((y + 2)/(x - 1))
  reject:
    - x^4*y'' = y^2
