id: known-solution
name: Linear equation with the symmetry [0, F(x)]
odeadvisor: ["_2nd_order, _linear, _with_symmetry_[0,F(x)]"]
priority: 345
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
let:
  F: particular(P, Q)
when:
  - any(P', Q')
  - F != 0
because: a coefficient varies, and F solves the homogeneous equation
symmetry: {eta: F}
label_only: true
advice: F solves the homogeneous equation, so y = F*u lowers the order.
references: [Olver 1993]
examples:
  match:
    - x*y'' - (x + 1)*y' + y = 0
    - y''*(x + 1) + y = y'*(x + 2)
  reject:
    - y'' = f(x)*y
