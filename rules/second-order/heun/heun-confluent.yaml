id: heun-confluent
name: Confluent Heun equation
priority: 938
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: z*(z - 1)*w'' + (gamma*(z - 1) + delta*z + epsilon*z*(z - 1))*w' + (alpha*z - q)*w = 0, with z linear in x and y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  x2: singular_points(r)
  k: 1/(x2 - x1)
  z: k*(x - x1)
  gamma: 1 - root_like(1 + 4*laurent(r, x1, -2), 1 + laurent(P, x1, -1))
  delta: 1 - root_like(1 + 4*laurent(r, x2, -2), 1 + laurent(P, x2, -1))
  epsilon: root_like(4*at_infinity(r, 0), -at_infinity(P, 0))/k
  p: gamma/z + delta/(z - 1) + epsilon
  line: simplify((p^2/4 + diff(p, x)/(2*k) - r/k^2)*z*(z - 1))
  alpha: diff(line, x)/k
  q: -at(line, x, x1)
when:
  - pole_count(r) = 2
  - x1 != x2
  - any(at_infinity(r, 0), at_infinity(r, -1))
  - line = alpha*z - q
because: it has two regular singular points, and one of rank 1 or 1/2 at infinity
no_closed_form: true
advice: It has two regular singular points and an irregular one. The spheroidal wave equation is a special case.
references: [NIST DLMF 31.12]
examples:
  match:
    - x*(x - 1)*y'' + (c*(x - 1) + d*x + e*x*(x - 1))*y' + (b*x - q)*y = 0
    - (1 - x^2)*y'' - 2*x*y' + (l - c^2*x^2)*y = 0
  reject:
    - x*(x - 1)*y'' + y' + y = 0
