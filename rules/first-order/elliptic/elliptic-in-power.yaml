id: elliptic-in-power
name: Elliptic quadrature in a power of y
priority: 966
pattern: y' = f(y)
form: y'^2 = y^(2 - 2*k)*R(y^k), where R is a cubic or a quartic
let:
  k: spacing(f^2/y^2, y)
  R: in_terms_of((k*f*y^(k - 1))^2, y, y^k)
when:
  - not rational(f, y)
  - k*(k - 1) != 0
  - degree(f^2, y) != 4
  - elliptic(R, y)
because: R has no repeated root
change: {y: u^(1/k), equation: "u' = sqrt(at(R, y, u))"}
advice: y^k is an elliptic function.
references: [Kamke 1959]
examples:
  match:
    - y'^2 = y^6 + 1
    - y'^2 = 4*y^3 + a*y^(3/2)
  reject:
    - y'^2 = y^5 + 1
