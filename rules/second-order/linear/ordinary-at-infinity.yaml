id: ordinary-at-infinity
name: Linear equation that is regular at infinity
priority: 615
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = r(x)*u, where r is rational and falls as 1/x^4 or faster
let:
  r: simplify(Q + P^2/4 - P'/2)
  z: factors(denominator(r), x)
when:
  - rational(r, x)
  - negative(degree(numerator(r), x) + 3 - degree(denominator(r), x))
  - degree(z, x) = 1
because: infinity is an ordinary point of the normal form
change:
  t: 1/z
  u: y*exp(-int(P, x)/2)
label_only: true
advice: Send a singular point to infinity, which leaves one fewer.
references: [NIST DLMF 15.11]
examples:
  match:
    - x^2*(x - 1)^2*(x - 2)^2*y'' = a*y
    - x^4*y'' + 2*x^3*y' + y = 0
  reject:
    - y'' = x*y
