id: mu-x-higher-order
name: Integrating factor µ(x) at higher order
priority: 658
order: 3-4
form: µ(x) times the explicit equation is exact
unknowns: [h(x)]
let:
  m: exp(int(h, x))
  rate: eliminate(h, simplify(euler(m*core)/m))
when:
  - not linear(rhs)
  - free(rate, y)
because: the equation is nonlinear, and the condition of exactness has a solution in x alone
integrating_factor: exp(int(rate, x))
advice: Multiply by µ and integrate once.
references: [Olver 1993]
examples:
  match:
    - x^2*y''' + x*(y - 1)*y'' + x*y'^2 + (1 - y)*y' = 0
    - y'''*(x + 1)^2 + y''*(x + 1)*(2*y - 1) + 2*y'^2*(x + 1) + y'*(1 - 2*y) = 0
  reject:
    - y''' + x*sin(y) = 0
