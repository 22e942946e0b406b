id: heun-biconfluent
name: Biconfluent Heun equation
priority: 938
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: z*w'' + (gamma + delta*z + epsilon*z^2)*w' + (alpha*z - q)*w = 0, with z linear in x and y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  z: x - x1
  epsilon: root_like(4*at_infinity(r, 2), -at_infinity(P, 1))
  delta: 2*at_infinity(at(r, x, x + x1), 1)/epsilon
  gamma: 1 - root_like(1 + 4*laurent(r, x1, -2), 1 + laurent(P, x1, -1))
  p: gamma/z + delta + epsilon*z
  line: simplify((p^2/4 + diff(p, x)/2 - r)*z)
  alpha: diff(line, x)
  q: -at(line, x, x1)
when:
  - pole_count(r) = 1
  - epsilon != 0
  - any(delta, laurent(r, x1, -1))
  - line = alpha*z - q
because: it has one regular singular point, and one of rank 2 at infinity
no_closed_form: true
advice: It is Schrödinger's radial equation for an oscillator with a linear and a Coulomb term.
references: [NIST DLMF 31.12]
examples:
  match:
    - x*y'' + (c + d*x + e*x^2)*y' + (b*x - q)*y = 0
    - y'' = (x^2 - 2/x + 1)*y
  reject:
    - y'' = (x^2 + 2/x^2 + 1)*y
