id: homogeneous-weighted
name: Generalised homogeneous equation
odeadvisor: ["_homogeneous, class G"]
priority: 915
pattern: y' = y/x*F(y/x^k)
when: [F' != 0, k != 0, k != 1]
change: {u: y/x^k, leads_to: separable}
advice: The equation is separable in u = y/x^k.
references: [Kamke 1959]
examples:
  match:
    - y' = y/x*sin(y/x^2)
    - x^2*y' = x^2*y^2 + 1
  reject:
    - y' = y^2 + x
