id: elliptic-in-exponential
name: Elliptic quadrature in an exponential of y
priority: 966
pattern: y' = f(y)
form: y'^2 = R(exp(v))/exp(2*v), where v is linear in y and R is a cubic or a quartic
let:
  v: arguments(f^2, y)
  R: in_terms_of((f*diff(exp(v), y))^2, y, exp(v))
when:
  - not rational(f^2, y)
  - spacing(f^2/y^2, y) = 0
  - degree(v, y) = 1
  - f(y + 2*pi*I/diff(v, y))^2 = f^2
  - elliptic(R, y)
because: R has no repeated root
change:
  y: (log(u) - coeff(v, y, 0))/coeff(v, y, 1)
  equation: u' = sqrt(at(R, y, u))
advice: exp(v) is an elliptic function.
references: [Kamke 1959]
examples:
  match:
    - y'^2 = a + 2*cosh(y)
    - y'^2 = exp(4*y) + exp(-2*y) + 1
  reject:
    - y'^2 = exp(y) + 1
