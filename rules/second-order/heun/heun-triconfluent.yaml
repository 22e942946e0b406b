id: heun-triconfluent
name: Triconfluent Heun equation
priority: 938
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: w'' + (gamma + delta*x + epsilon*x^2)*w' + (alpha*x - q)*w = 0, with y a multiple of w
let:
  r: simplify(Q + P^2/4 - P'/2)
  epsilon: root_like(4*at_infinity(r, 4), -at_infinity(P, 2))
  delta: 2*at_infinity(r, 3)/epsilon
  gamma: (2*at_infinity(r, 2) - delta^2/2)/epsilon
  p: gamma + delta*x + epsilon*x^2
  line: simplify(p^2/4 + diff(p, x)/2 - r)
  alpha: diff(line, x)
  q: -at(line, x, 0)
when:
  - degree(r, x) = 4
  - any(gamma*epsilon - delta^2/4, alpha*delta/2 + q*epsilon)
  - line = alpha*x - q
because: the normal form's coefficient is a quartic
no_closed_form: true
advice: It is Schrödinger's equation for a quartic potential.
references: [NIST DLMF 31.12]
examples:
  match:
    - y'' + (c + d*x + e*x^2)*y' + (b*x - q)*y = 0
    - y'' = (x^4 + x^2 - l)*y
  reject:
    - y'' = (x^4 + x)*y
