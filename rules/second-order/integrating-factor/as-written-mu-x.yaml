id: as-written-mu-x
name: Factor µ(x) of the equation as written
priority: 668
order: 2
form: µ(x)*(f*y'' + g) is exact
# With µ = exp(∫h dx), B gives h unless f is free of y'.
unknowns: [h(x)]
let:
  f: diff(ode, y'')
  g: at(ode, y'', 0)
  A: >-
    diff(f, x, x) + 2*y'*diff(f, x, y) + y'^2*diff(f, y, y) - diff(g, x, y') - y'*diff(g, y, y') + diff(g, y)
    + h*(2*diff(f, x) + 2*y'*diff(f, y) - diff(g, y')) + (h' + h^2)*f
  B: diff(f, x, y') + y'*diff(f, y, y') + 2*diff(f, y) - diff(g, y', y') + h*diff(f, y')
  rate: eliminate(h, A, B)
when:
  - free(f, y'')
  - rate != 0
because: with a factor in x alone, the equation as written is a total derivative
integrating_factor: f*exp(int(rate, x))
advice: Multiply by the factor and integrate once.
references: [Maarouf and Baddour 2026]
examples:
  match:
    - (y*y' + 1)*y'' + y'^3/2 + y*y'^2/2 + y' = 0
    - 4*y*y'*y'' + y'' + 2*y'^3 + 2*y*y'^2 + y' = 0
  reject:
    - y'' + x*y^2 = 0
