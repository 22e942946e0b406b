id: repeated-quadrature
name: Repeated quadrature
odeadvisor: ["_nth_order, _quadrature"]
priority: 990
order: 2+
form: the highest derivative equals f(x)
when:
  - linear(rhs)
  - lie(rhs, 0, y) = 0
advice: Integrate as many times as the order.
references: [Kamke 1959]
examples:
  match:
    - y''' = sin(x)
  reject:
    - y'' = y'
