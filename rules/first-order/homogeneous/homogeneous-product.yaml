id: homogeneous-product
name: Homogeneous equation with a factor in x
odeadvisor: ["_homogeneous, class D"]
priority: 910
pattern: y' = y/x + g(x)*f(y/x)
when: g*f' != 0
change: {u: y/x, leads_to: separable}
advice: The equation is separable in u = y/x.
references: [Kamke 1959]
examples:
  match:
    - y' = y/x + x*sin(y/x)
    - x*y' + a*y^2 - y + b*x^2 = 0
  reject:
    - y' = y/x + x + y^2
