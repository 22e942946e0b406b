id: legendre-functions
name: Legendre's equation up to a factor
priority: 750
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: ((1 - z^2)*w')' + (n*(n + 1) - m^2/(1 - z^2))*w = 0, with z linear in x and y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  x2: singular_points(r)
  q: simplify(r*(x - x1)^2*(x - x2)^2)
  z: simplify((2*x - x1 - x2)/(x1 - x2))
  m: root(1 + 4*at(q, x, x1)/(x1 - x2)^2)
  n: (root(1 + 2*diff(q, x, x)) - 1)/2
  L: legendre_basis(n, m, z, P)
when:
  - pole_count(r) = 2
  - x1*x2*(x1 - x2) != 0
  - diff(q, x, x, x) = 0
  - at(q, x, x1) = at(q, x, x2)
because: it has two finite singular points, both regular and with the same exponents
homogeneous_solution: L
advice: The solutions are the Legendre functions of the first and second kind, of degree n and order m.
references: [NIST DLMF 14.2]
examples:
  match:
    - (1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0
    - (4 - x^2)*y'' - a*x*y' + b*y = 0
  reject:
    - (1 - x^2)*y'' + (1 - 3*x)*y' + k*y = 0
