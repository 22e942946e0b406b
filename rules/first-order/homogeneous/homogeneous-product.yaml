id: homogeneous-product
name: Homogeneous equation with a factor in x
odeadvisor: ["_homogeneous, class D"]
priority: 910
pattern: y' = F(x,y)
form: y' = y/x + g(x)*f(y/x)
let:
  w: F - y/x
  rate: y*diff(w, y)/w
when:
  - depends(w, y)
  - x*diff(rate, x) + y*diff(rate, y) = 0
change: {u: y/x}
advice: The equation is separable in u = y/x.
references: [Kamke 1959]
examples:
  match:
    - x*y' + a*y^2 - y + b*x^2 = 0
  reject:
    - y' = y/x + x + y^2
