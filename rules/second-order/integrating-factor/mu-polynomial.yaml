id: mu-polynomial
name: Integrating factor linear in y'
odeadvisor: ["_2nd_order, _reducible, _mu_poly_yn"]
priority: 450
pattern: y'' = a(x,y)*y'^2 + b(x,y)*y' + c(x,y)
form: y'' = a*y'^2 + b*y' + c, with a first integral quadratic in y'
when:
  - not linear(rhs)
  - depends(rhs, x)
because: the equation is nonlinear and holds x, and a factor of this shape exists
integrating_factor: polynomial(2, x, y)*y' + polynomial(2, x, y)
advice: Multiply by µ and integrate once.
references: [Olver 1993]
examples:
  match:
    - (x^2 + y^2 + 1)^2*y'' + y = 0
    - y''*(x^2 + 2*x + 4*y^2 + 2)^2 + y = 0
  reject:
    - y'' = 6*y^2 + x
