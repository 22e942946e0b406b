id: as-written-mu-y
name: Factor µ(y) of the equation as written
priority: 666
order: 2
form: µ(y)*(f*y'' + g) is exact
# With µ = exp(∫h dy), B gives h unless y'^2*f is free of y'.
unknowns: [h(y)]
let:
  f: diff(ode, y'')
  g: at(ode, y'', 0)
  A: >-
    diff(f, x, x) + 2*y'*diff(f, x, y) + y'^2*diff(f, y, y) - diff(g, x, y') - y'*diff(g, y, y') + diff(g, y)
    + h*(2*y'*diff(f, x) + 2*y'^2*diff(f, y) - y'*diff(g, y') + g) + (h' + h^2)*y'^2*f
  B: diff(f, x, y') + y'*diff(f, y, y') + 2*diff(f, y) - diff(g, y', y') + h*(y'*diff(f, y') + 2*f)
  rate: eliminate(h, A, B)
when:
  - free(f, y'')
  - rate != 0
because: with a factor in y alone, the equation as written is a total derivative
integrating_factor: f*exp(int(rate, y))
advice: Multiply by the factor and integrate once.
references: [Maarouf and Baddour 2026]
examples:
  match:
    - (x*y' + 1)*y'' + y'^2/2 + x*y'^3/2 + y'^2 = 0
    - 2*y'*y''*(x + 1) + y'' + 2*y'^3*(x + 1) + 3*y'^2 = 0
  reject:
    - y'' + x*y^2 = 0
