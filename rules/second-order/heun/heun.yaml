id: heun
name: Heun equation
priority: 938
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: w'' + (gamma/z + delta/(z - 1) + epsilon/(z - a))*w' + (alpha*beta*z - q)*w/(z*(z - 1)*(z - a)) = 0, with z linear in x and y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  x1: singular_points(r)
  x2: singular_points(r)
  x3: singular_points(r)
  k: 1/(x2 - x1)
  z: k*(x - x1)
  a: k*(x3 - x1)
  gamma: 1 - root_like(1 + 4*laurent(r, x1, -2), 1 + laurent(P, x1, -1))
  delta: 1 - root_like(1 + 4*laurent(r, x2, -2), 1 + laurent(P, x2, -1))
  epsilon: 1 - root_like(1 + 4*laurent(r, x3, -2), 1 + laurent(P, x3, -1))
  p: gamma/z + delta/(z - 1) + epsilon/(z - a)
  line: simplify((p^2/4 + diff(p, x)/(2*k) - r/k^2)*z*(z - 1)*(z - a))
  spread: root((gamma + delta + epsilon - 1)^2 - 4*diff(line, x)/k)
  alpha: (gamma + delta + epsilon - 1 - spread)/2
  beta: (gamma + delta + epsilon - 1 + spread)/2
  q: -at(line, x, x1)
when:
  - pole_count(r) = 3
  - (x1 - x2)*(x2 - x3)*(x3 - x1) != 0
  - diff(r*((x - x1)*(x - x2)*(x - x3))^2, x, x, x, x, x) = 0
  - line = alpha*beta*z - q
because: it has four regular singular points, one of them at infinity
no_closed_form: true
advice: It has four regular singular points. Its series obey a recurrence of three terms.
references: [NIST DLMF 31.2]
examples:
  match:
    - x*(x - 1)*(x - a)*y'' + (c*(x - 1)*(x - a) + d*x*(x - a) + e*x*(x - 1))*y' + (b*x - q)*y = 0
    - (x^3 - 4*x)*y'' + y' + x*y = 0
  reject:
    - x*(x - 1)*(x - 2)*y'' + x^2*y = 0
