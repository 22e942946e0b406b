id: inverse-linear-in-function
name: Linear equation for a function of x
odeadvisor: ["_1st_order, _with_symmetry_[F(x)*G(y),0]"]
priority: 875
swap: linear-in-function
form: du/dy = a(y)*u + b(y) with u = ∫dx/G(x)
advice: Exchange x and y; the equation is then linear in a function of x.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - x^2 - 1 + (x^2*y^2 + x^3 + x)*y' = 0
    - 2*y'*(x + 1)*(x^2 + 4*x*y^2 + 2*x + 4*y^2 + 2) + x*(x + 2) = 0
  reject:
    - y' = y^2 + x
