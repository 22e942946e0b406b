id: third-order-oscillator
name: Third-order equation that is separable in x and y'' - a*y
priority: 592
rank: 862
pattern: y''' = a*y' + f(x)*g(y'' - a*y)
let:
  w: y'' - a*y
when: [not linear(rhs), "depends(rhs, y'')"]
first_integral: int(1/g(w), w) - int(f, x)
advice: w = y'' - a*y has w' = f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = y' + f(x)*g(y'' - y)
    - x*(y''' + 4*y') = (y'' + 4*y)^2
  reject:
    - y''' = y' + (y'' + y)^2
