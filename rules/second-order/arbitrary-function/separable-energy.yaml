id: separable-energy
name: Equation that is separable in y and an oscillator's energy
priority: 593
rank: 879
pattern: y'' = a*y + f(y)*g(y'^2 - a*y^2)
let:
  w: y'^2 - a*y^2
when: [not linear(rhs), "depends(rhs, y, y')", a != 0]
first_integral: int(1/g(w), w) - 2*int(f, y)
advice: w = y'^2 - a*y^2 has dw/dy = 2*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + y = f(y)*g(y'^2 + y^2)
    - y*y'' = 2*y^2 + (y'^2 - 2*y^2)^2
  reject:
    - y'' = y + (y'^2 + y^2)^2
