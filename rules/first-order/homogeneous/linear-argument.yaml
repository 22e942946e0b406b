id: linear-argument
name: Function of a linear argument
odeadvisor: ["_homogeneous, class C"]
priority: 925
pattern: y' = F(k*x + y)
when: [F' != 0, k != 0]
change: {u: k*x + y, leads_to: autonomous}
advice: The equation is autonomous in u = k*x + y.
references: [Kamke 1959]
examples:
  match:
    - y' = (4*x + y)^2
    - (2*x - 4*y + 5)*y' + x - 2*y + 3 = 0
  reject:
    - y' = x + y^2
