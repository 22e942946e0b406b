id: homogeneous
name: Homogeneous equation
odeadvisor: ["_homogeneous, class A"]
priority: 930
pattern: y' = F(x,y)
form: y' = F(y/x)
when:
  - depends(F, y)
  - x*diff(F, x) + y*diff(F, y) = 0
change: {u: y/x}
advice: The equation is separable in u = y/x.
references: [Kamke 1959]
examples:
  match:
    - x*y' = y + sqrt(x^2 + y^2)
  reject:
    - y' = y/x + x
