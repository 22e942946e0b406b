id: weierstrass-quartic-root
name: Elliptic quadrature of a quartic with a known root
priority: 968
pattern: y' = f(y)
form: y'^2 = R(y), where R is a quartic and R(r) = 0
let:
  R: f^2
  line: factors(R, y)
  r: -coeff(line, y, 0)/coeff(line, y, 1)
  S: at(R, y, y + r)
  a: coeff(S, y, 1)
  b: coeff(S, y, 2)
  c: coeff(S, y, 3)
  d: coeff(S, y, 4)
when:
  - elliptic(R, y)
  - degree(R, y) = 4
  - degree(line, y) = 1
because: the quartic has no repeated root, and has a linear factor
solution: y = r + 3*a/(12*weierstrass_p(x + C1, (b^2 - 3*a*c)/12, (9*a*b*c - 2*b^3 - 27*a^2*d)/432) - b)
advice: u = 1/(y - r) turns the quartic into a cubic.
references: [NIST DLMF 23.3]
examples:
  match:
    - y'^2 = y*(y^3 + a)
    - y' = sqrt((y - 2)*(y^3 + y + 1))
  reject:
    - y'^2 = y^4 + y + 1
