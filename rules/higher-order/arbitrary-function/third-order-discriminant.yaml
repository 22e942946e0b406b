id: third-order-discriminant
name: Third-order equation that is separable in x and 2*y*y'' - y'^2
priority: 592
rank: 862
pattern: y''' = f(x)*g(2*y*y'' - y'^2)/y
let:
  w: 2*y*y'' - y'^2
when: [not linear(rhs)]
first_integral: int(1/g(w), w) - 2*int(f, x)
advice: w = 2*y*y'' - y'^2 has w' = 2*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y*y''' = f(x)*g(2*y*y'' - y'^2)
    - x*y*y''' + y'^2 = 2*y*y''
    - y*y''' = x
  reject:
    - y*y''' = y*y'' - y'^2
