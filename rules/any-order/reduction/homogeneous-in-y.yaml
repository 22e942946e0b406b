id: homogeneous-in-y
name: Equation homogeneous in y and its derivatives
priority: 640
order: 2+
form: invariant under y → λ*y
let:
  m: lie(core, 0, y)/core
when:
  - not linear(core)
  - free(m, x, y, y', top)
because: the equation is nonlinear, and multiplying y by a constant keeps it
change: {u: y'/y}
advice: u = y'/y lowers the order.
references: [Kamke 1959]
examples:
  match:
    - x*y*y'' + x^2*y'^2 = y^2
    - y*y''*(x + 1) + y'^2*(x + 1)^2 = y^2
  reject:
    - y'' = y^2
