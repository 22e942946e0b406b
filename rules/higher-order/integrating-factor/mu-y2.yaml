id: mu-y2
name: Integrating factor µ(y'') at third order
odeadvisor: ["_3rd_order, _reducible, _mu_y2"]
priority: 660
order: 3
form: µ(y'')*(y''' - Φ) is exact
unknowns: [h(y'')]
let:
  m: exp(int(h, y''))
  rate: eliminate(h, simplify(euler(m*core)/m))
when:
  - not linear(rhs)
  - free(rate, x)
because: the equation is nonlinear, and the condition of exactness has a solution in y'' alone
integrating_factor: exp(int(rate, y''))
advice: Multiply by µ and integrate once.
references: [Olver 1993]
examples:
  match:
    - y*y''' = y'*y''
    - y*y''' = y'*y''
  reject:
    - y''' + x*sin(y) = 0
