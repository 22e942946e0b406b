id: elliptic-in-ratio
name: Elliptic quadrature in a root of a Möbius function of y
priority: 966
pattern: y' = f(y)
form: u'^2 = R(u), where u is a power of (y - a)/(y - b) or of y - a, and R is a cubic or a quartic
let:
  base: arguments(f^2, y)
  above: factors(base, y)
  second: arguments(f^2, y)
  other: factors(y*second, y)
  below: either(1, other)
  Q: in_terms_of((f*diff(above/below, y))^2, y, above/below)
  k: spacing(Q/y^2, y)
  R: in_terms_of(k^2*Q*y^(2*k - 2), y, y^k)
  inverse: solve(above - below*u^(1/k), y)
when:
  - not rational(f^2, y)
  - degree(above, y) = 1
  - diff(below, y, y) = 0
  - depends(above/below, y)
  - k != 0
  - elliptic(R, y)
because: R has no repeated root
change: {y: inverse, equation: "u' = sqrt(at(R, y, u))"}
advice: The root is an elliptic function (Briot and Bouquet's binomial equations, and Ince's XLIII and XLIV).
references: [Ince 1926]
examples:
  match:
    - y' = (y*(y + 1))^(3/4)
    - y' = (y - 1)^(5/6)*(y + 1)^(2/3)
    - y'^2 = (y + 2)^(3/2) + (y + 2)^3
  reject:
    - y' = (y*(y + 1))^(3/5)
