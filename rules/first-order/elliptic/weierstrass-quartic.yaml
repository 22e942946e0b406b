id: weierstrass-quartic
name: Elliptic quadrature of a quartic
priority: 967
pattern: y' = f(y)
form: y'^2 = a*(y - s)^4 + 6*b*(y - s)^2 + 4*c*(y - s) + d
let:
  s: -coeff(f^2, y, 3)/(4*coeff(f^2, y, 4))
  R: at(f^2, y, y + s)
  a: coeff(R, y, 4)
  b: coeff(R, y, 2)/6
  c: coeff(R, y, 1)/4
  d: coeff(R, y, 0)
  g2: a*d + 3*b^2
  g3: a*b*d - a*c^2 - b^3
when:
  - elliptic(f^2, y)
  - degree(f^2, y) = 4
because: the quartic has no repeated root
solution: y = s + (weierstrass_p_prime(x + C1, g2, g3)/root(a) - c)/(2*(weierstrass_p(x + C1, g2, g3) + b))
advice: The addition theorem of Weierstrass's function gives y without a root of the quartic.
references: [NIST DLMF 23.10]
examples:
  match:
    - y'^2 = y^4 + y + 1
    - y' = sqrt(a*y^4 + y^3 + 2)
  reject:
    - y'^2 = y^5 + y + 1
