id: third-order-discriminant-autonomous
name: Third-order equation that is separable in y and 2*y*y'' - y'^2
priority: 592
rank: 879
pattern: y''' = y'*f(y)*g(2*y*y'' - y'^2)
let:
  w: 2*y*y'' - y'^2
when: [not linear(rhs), "depends(rhs, y'')"]
first_integral: int(1/g(w), w) - 2*int(y*f, y)
advice: w = 2*y*y'' - y'^2 has dw/dy = 2*y*f*g(w).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = y'*f(y)*g(2*y*y'' - y'^2)
    - y^2*y''' + y'^3 = 2*y*y'*y''
  reject:
    - y''' = y'*(y*y'' - y'^2)
