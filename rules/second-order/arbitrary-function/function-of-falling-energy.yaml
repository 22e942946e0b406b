id: function-of-falling-energy
name: Equation in y'^2 + a*y
priority: 593
rank: 879
pattern: y'' = f(y'^2 + a*y)
let:
  w: y'^2 + a*y
when: [not linear(rhs), "depends(rhs, y, y')", f'' != 0]
first_integral: int(1/(2*f(w) + a), w) - y
advice: w = y'^2 + a*y has dw/dy = 2*f(w) + a.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(y'^2 + y)
    - (y'^2 - 2*y)*y'' = 3
  reject:
    - y'' = (y'^2 + y^2)^2
