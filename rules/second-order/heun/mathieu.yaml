id: mathieu
name: Mathieu equation
priority: 942
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: w'' + (a - 2*q*cos(2*z))*w = 0, with z linear in x and y a multiple of w
let:
  r: Q + P^2/4 - P'/2
  k: root(simplify(-diff(r, x, x, x)/diff(r, x)))/2
  z: either(k*x, k*x - pi/4)
  a: simplify(-r/k^2 - diff(r, x, x)/(4*k^4))
  q: simplify(-diff(r, x, x)/(8*k^4*cos(2*z)))
when:
  - depends(r, x)
  - free(diff(r, x, x, x)/diff(r, x), x)
  - k != 0
  - not negative(k^2)
  - free(q, x)
  - r = -k^2*(a - 2*q*cos(2*z))
because: the normal form's coefficient is a constant plus one cosine
no_closed_form: true
advice: By Floquet's theorem a solution is exp(I*nu*z) times a periodic function; it is periodic for special a alone.
references: [NIST DLMF 28.2]
examples:
  match:
    - y'' + (a - 2*q*cos(2*x))*y = 0
    - y'' + 2*y' + (3 + sin(3*x)^2)*y = 0
  reject:
    - y'' + (1 + cos(x) + cos(2*x))*y = 0
