id: gambier-10
name: Logarithmic derivative of an equation with a quadratic force
priority: 886
pattern: y'' = (b(x) - k(x)*y)*y' + F(x,y)
form: y'' + y*y' = y^3 - 12*q(x)*y + 12*q', after a linear change of y and a change of x
let:
  alpha: simplify((coeff(F, y, 2) + k' - b*k)/(2*k))
  beta: simplify((coeff(F, y, 1) + alpha' - (b + alpha)*alpha)/k)
when:
  - k != 0
  - diff(F, y, y, y) = 6*k^2
  - coeff(F, y, 0) + beta' = (b + alpha)*beta
because: a Riccati equation y' + k*y^2 + alpha*y + beta = 0 implies the equation
change: {u: y' + k*y^2 + alpha*y + beta}
advice: >-
  y is u'/u, where u'' = 6*u^2 + 12*q*u. That is Weierstrass's equation or Painlevé I if q'' - 6*q^2 is linear in x
  (Ince's X).
references: [Ince 1926]
examples:
  match:
    - y'' + y*y' = y^3
    - x^3*(y'' + y*y' - y^3) + 12*x*y + 24 = 0
  reject:
    - y'' + y*y' = y^3 + 1
