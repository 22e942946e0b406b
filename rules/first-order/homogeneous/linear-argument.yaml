id: linear-argument
name: Function of a linear argument
odeadvisor: ["_homogeneous, class C"]
priority: 925
pattern: y' = F(x,y)
form: y' = F(k*x + y)
let:
  k: diff(F, x)/diff(F, y)
when:
  - depends(F, x, y)
  - free(k, x, y)
change: {u: y + simplify(k)*x}
advice: The equation is autonomous in u = k*x + y.
references: [Kamke 1959]
examples:
  match:
    - y' = (4*x + y)^2
  reject:
    - y' = x + y^2
