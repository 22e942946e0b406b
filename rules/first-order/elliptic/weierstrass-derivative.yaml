id: weierstrass-derivative
name: Briot and Bouquet's cubic binomial equation
priority: 969
pattern: y' = f(y)
form: y'^3 = k*(y - a)^2*(y - b)^2, perhaps with a third such factor
let:
  Q: part(root(f^3), y)
  k: simplify(f^3/Q^2)
  L: factors(Q, y)
  r: -coeff(L, y, 0)/coeff(L, y, 1)
when:
  - not rational(f^2, y)
  - rational(f^3, y)
  - degree(Q, y) != -1
because: the roots differ
cases:
  - when:
      - degree(Q, y) = 2
      - d != 0
    let:
      a: coeff(Q, y, 2)
      s: -coeff(Q, y, 1)/(2*a)
      d: at(Q, y, s)/a
    solution: y = s + 27*weierstrass_p_prime(x + C1, 0, 4*d*(k*a^2)^2/729)/(2*k*a^2)
  - when:
      - degree(Q, y) = 3
      - elliptic(Q, y)
      - degree(L, y) = 1
    change: {y: r + 1/u, equation: "u' = root(-k*at(Q, y, r + 1/u)^2*u^6, 3)"}
advice: y is a Möbius function of the derivative of Weierstrass's function with g2 = 0 (Ince's XLI).
references: [Ince 1926]
examples:
  match:
    - y'^3 = (y - a)^2*(y - b)^2
    - y' = (y^3 - y)^(2/3)
  reject:
    - y'^3 = (y - 1)*(y - 2)^2
