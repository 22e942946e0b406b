id: mu-polynomial-third-order
name: Polynomial integrating factor at third order
odeadvisor: ["_3rd_order, _reducible, _mu_poly_yn"]
priority: 445
order: 3
form: µ is a polynomial in x, y, y' and y'', times the denominator of the equation
when: not linear(rhs)
integrating_factor: polynomial(3, x, y, y', y'')*denominator(rhs)
advice: Multiply by µ and integrate once.
references: [Olver 1993]
examples:
  match:
    - (a + y)*y''' + 3*y'*y'' = 0
    - y'''*(a + 2*y) + 6*y'*y'' = 0
  reject:
    - y''' + x*sin(y) = 0
