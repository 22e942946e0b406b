id: linear-homogeneous
name: Homogeneous linear equation
odeadvisor: ["_nth_order, _linear, _homogeneous"]
priority: 305
order: 2+
form: a sum of A_k(x) times the derivatives of y is zero
when:
  - linear(rhs)
  - lie(rhs, 0, y) = rhs
advice: The solutions form a vector space, and each known one lowers the order.
references: [Kamke 1959]
examples:
  match:
    - y''' = x*y
    - y''/y = x*y'/y + 1
  reject:
    - y'' = y + 1
