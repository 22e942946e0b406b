id: homogeneous
name: Homogeneous equation
odeadvisor: ["_homogeneous, class A"]
priority: 930
pattern: y' = F(y/x)
when: F' != 0
change: {u: y/x, leads_to: separable}
advice: The equation is separable in u = y/x.
references: [Kamke 1959]
examples:
  match:
    - y' = exp(y/x)
    - x*y' = y + sqrt(x^2 + y^2)
  reject:
    - y' = y/x + x
