id: gauss-hypergeometric
name: Gauss hypergeometric equation
priority: 748
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = q(x)*u/((x - x1)*(x - x2))^2, with q quadratic, y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  x2: singular_points(r)
  q: simplify(r*(x - x1)^2*(x - x2)^2)
  z: simplify((x - x1)/(x2 - x1))
  gap1: root_like(1 + 4*at(q, x, x1)/(x1 - x2)^2, 1 + laurent(P, x1, -1))
  gap2: root_like(1 + 4*at(q, x, x2)/(x1 - x2)^2, 1 + laurent(P, x2, -1))
  F: gauss_basis(gap1, gap2, root(1 + 2*diff(q, x, x)), z, P)
when:
  - pole_count(r) = 2
  - x1 != x2
  - diff(q, x, x, x) = 0
because: it has three regular singular points, one of them at infinity
cases:
  - when: [x1*x2 = 0, "free(Q*(x - x1)*(x - x2), x)"]
    rank: 940
  - rank: 748
homogeneous_solution: F
advice: The solutions are hypergeometric functions; Legendre's are a special case.
references: [NIST DLMF 15.10, NIST DLMF 15.11]
examples:
  match:
    - x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' - a*b*y = 0
    - (1 - x^2)*y'' + (b - a - (a + b + 2)*x)*y' + n*(n + a + b + 1)*y = 0
  reject:
    - x*(1 - x)*y'' + x^2*y = 0
