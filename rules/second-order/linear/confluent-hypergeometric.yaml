id: confluent-hypergeometric
name: Confluent hypergeometric equation in a power of x
priority: 752
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*z^(2*m) + b*z^m + c)*u/z^2, with z = x + s, y'' = P*y' + ... and y = exp(∫P dx/2)*u
unknowns: [a, b, c, m, s]
let:
  r: Q + P^2/4 - P'/2
  zeta: 2*root(a)*(x + s)^m/m
  kappa: -b/(2*m*root(a))
  mu: root(1 + 4*c)/(2*m)
  W: kummer_basis(kappa, mu, zeta, P)
when:
  - negative(pole_count(r) - 2)
  - r = a*(x + s)^(2*m - 2) + b*(x + s)^(m - 2) + c/(x + s)^2
  - a*m != 0
because: the normal form has the three powers of Whittaker's equation
cases:
  - when: ["free(x*Q, x)", "degree(x*P, x) = 1"]
    rank: 940
  - rank: 752
homogeneous_solution: W
advice: The solutions are Kummer's M and U, or Whittaker's functions.
references: [NIST DLMF 13.14]
examples:
  match:
    - x*y'' + (b - x)*y' - a*y = 0
    - y'' + (2/x - 6/x^2 - 1/n^2)*y = 0
  reject:
    - y'' = (x^4 + 1)*y
