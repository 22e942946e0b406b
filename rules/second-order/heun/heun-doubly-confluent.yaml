id: heun-doubly-confluent
name: Doubly confluent Heun equation
priority: 938
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: z^2*w'' + (gamma + delta*z + epsilon*z^2)*w' + (alpha*z - q)*w = 0, with z linear in x and y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  z: x - x1
  gamma: root_like(4*laurent(r, x1, -4), -laurent(P, x1, -2))
  delta: 2 + 2*laurent(r, x1, -3)/gamma
  epsilon: root_like(4*at_infinity(r, 0), -at_infinity(P, 0))
  p: gamma/z^2 + delta/z + epsilon
  line: simplify((p^2/4 + diff(p, x)/2 - r)*z^2)
  alpha: diff(line, x)
  q: -at(line, x, x1)
when:
  - pole_count(r) = 1
  - gamma != 0
  - any(epsilon, at_infinity(r, -1))
  - line = alpha*z - q
because: it has an irregular point of rank 1, and one of rank 1 or 1/2 at infinity
no_closed_form: true
advice: It has two irregular singular points, and no regular one.
references: [NIST DLMF 31.12]
examples:
  match:
    - x^2*y'' + (c + d*x + e*x^2)*y' + (b*x - q)*y = 0
    - (x + 1)^4*y'' = ((x + 1)^4 + x + 2)*y
  reject:
    - x^4*y'' = (x + 1)*y
