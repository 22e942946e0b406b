id: rational
name: Rational equation
odeadvisor: _rational
priority: 310
order: 1
form: P(x, y, y') = 0 with P a polynomial
when: rational(core, x, y, y')
advice: Darboux polynomials and the Prelle–Singer method apply.
references: [Prelle and Singer 1983]
examples:
  match:
    - (x + y^2)*y' = x^3 - y
    - 2*y'*(x + 4*y^2 + 1) - x^3 - 3*x^2 - 3*x + 2*y - 1 = 0
  reject:
    - y' = sin(x*y)
