id: mathieu-modified
name: Modified Mathieu equation
priority: 942
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: w'' - (a - 2*q*cosh(2*z))*w = 0, with z linear in x and y a multiple of w
let:
  r: Q + P^2/4 - P'/2
  k: root(simplify(diff(r, x, x, x)/diff(r, x)))/2
  z: k*x
  a: simplify(r/k^2 - diff(r, x, x)/(4*k^4))
  q: simplify(-diff(r, x, x)/(8*k^4*cosh(2*z)))
when:
  - depends(r, x)
  - free(diff(r, x, x, x)/diff(r, x), x)
  - k != 0
  - not negative(k^2)
  - free(q, x)
  - r = k^2*(a - 2*q*cosh(2*z))
because: the normal form's coefficient is a constant plus one hyperbolic cosine
no_closed_form: true
advice: It is Mathieu's equation in I*z, the radial equation in elliptic coordinates.
references: [NIST DLMF 28.20]
examples:
  match:
    - y'' - (a - 2*q*cosh(2*x))*y = 0
    - y'' + (b + a*cosh(x)^2)*y = 0
  reject:
    - y'' = (1 + exp(2*x))*y
