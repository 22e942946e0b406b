id: linear-symmetries
name: Linear point symmetries
odeadvisor: ["_nth_order, _with_linear_symmetries"]
priority: 350
order: 1+
form: invariant under xi = a1 + a2*x + a3*y, eta = b1 + b2*x + b3*y
symmetry:
  xi: polynomial(1, x, y)
  eta: polynomial(1, x, y)
label_only: true
advice: In the canonical coordinates of a symmetry, the order falls by one.
references: [Olver 1993]
examples:
  match:
    - y'' = a*(x*y' - y)^k
    - y*y'^2 + x^3*y' = x^2*y
  reject:
    - y'' = 6*y^2 + x
