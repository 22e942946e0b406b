id: weierstrass-cubic
name: Elliptic quadrature of a cubic
priority: 969
pattern: y' = f(y)
form: y'^2 = a*y^3 + b*y^2 + c*y + d
let:
  R: f^2
  a: coeff(R, y, 3)
  b: coeff(R, y, 2)
  c: coeff(R, y, 1)
  d: coeff(R, y, 0)
when:
  - elliptic(R, y)
  - degree(R, y) = 3
because: the cubic has no repeated root
solution: y = (4*weierstrass_p(x + C1, (b^2 - 3*a*c)/12, (9*a*b*c - 2*b^3 - 27*a^2*d)/432) - b/3)/a
advice: A shift and a scale of y give Weierstrass's equation u'^2 = 4*u^3 - g2*u - g3.
references: [NIST DLMF 23.3]
examples:
  match:
    - y'^2 = 4*y^3 - g2*y - g3
    - y' = sqrt(y*(1 - y)*(a - y))
  reject:
    - y'^2 = y^2*(1 - y)
