id: confluent-hypergeometric
name: Confluent hypergeometric equation in a power of x
priority: 735
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*z^(2*m) + b*z^m + c)*u/z^2, with z = x + s and y = exp(∫P dx/2)*u
unknowns: [a, b, c, m, s]
let:
  r: Q + P^2/4 - P'/2
  zeta: 2*root(a)*(x + s)^m/m
  kappa: -b/(2*m*root(a))
  mu: either(root(1 + 4*c)/(2*m), -root(1 + 4*c)/(2*m))
when:
  - r = a*(x + s)^(2*m - 2) + b*(x + s)^(m - 2) + c/(x + s)^2
  - a*m != 0
homogeneous_solution: exp(int(P, x)/2 - zeta/2)*(x + s)^(1/2 + m*mu)*hyper([1/2 + mu - kappa], [1 + 2*mu], zeta)
advice: The solutions are Kummer or Whittaker functions.
references: [NIST DLMF 13.14]
examples:
  match:
    - x*y'' + (b - x)*y' - a*y = 0
    - y'' = (x^2 + a)*y
  reject:
    - y'' = (x^4 + 1)*y
