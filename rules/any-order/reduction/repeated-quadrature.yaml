id: repeated-quadrature
name: Repeated quadrature
odeadvisor: ["_nth_order, _quadrature"]
priority: 990
order: 2+
form: the highest derivative equals f(x)
when:
  - linear(rhs)
  - lie(rhs, 0, y) = 0
integrating_factor: 1
label_only: true
advice: Integrate as many times as the order.
references: [Kamke 1959]
examples:
  match:
    - y''' = sin(x)
    - 2*y''' = sin(x + 1)
  reject:
    - y'' = y'
