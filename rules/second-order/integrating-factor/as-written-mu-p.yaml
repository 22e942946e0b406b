id: as-written-mu-p
name: Factor µ(y') of the equation as written
priority: 670
order: 2
form: µ(y')*(f*y'' + g) is exact
# With µ = exp(∫h dy'), A and B are the two conditions of exactness. A gives h unless g_x + y'*g_y = 0.
unknowns: [h(y')]
let:
  f: diff(ode, y'')
  g: at(ode, y'', 0)
  A: >-
    diff(f, x, x) + 2*y'*diff(f, x, y) + y'^2*diff(f, y, y) - diff(g, x, y') - y'*diff(g, y, y') + diff(g, y)
    - h*(diff(g, x) + y'*diff(g, y))
  B: >-
    diff(f, x, y') + y'*diff(f, y, y') + 2*diff(f, y) - diff(g, y', y')
    + h*(diff(f, x) + y'*diff(f, y) - 2*diff(g, y')) - (h' + h^2)*g
  rate: eliminate(h, A, B)
when:
  - free(f, y'')
  - rate != 0
because: with a factor in y' alone, the equation as written is a total derivative
integrating_factor: f*exp(int(rate, y'))
advice: Multiply by the factor and integrate once.
references: ["Maarouf and Baddour 2026, §4, with (10) corrected"]
examples:
  match:
    - y'*(y'' + 2*x*y*y' + y^2) = 0
    - y'' + y^2 = 0
  reject:
    - y'' + x*y^2 = 0
