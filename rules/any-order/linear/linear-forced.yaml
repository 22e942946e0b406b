id: linear-forced
name: Linear equation with a forcing term
odeadvisor: ["_nth_order, _linear, _nonhomogeneous"]
priority: 305
order: 2+
form: a sum of A_k(x) times the derivatives of y is F(x)
when:
  - linear(rhs)
  - lie(rhs, 0, y) != rhs
advice: Solve the homogeneous part, then vary the parameters.
references: [Kamke 1959]
examples:
  match:
    - y''' + x*y = sin(x)
    - (y'' - 1)/y = x
  reject:
    - y'' = y
