id: power-of-x
name: Linear equation in a power of x
priority: 612
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = f(x^k)*u/x^2 with f rational, y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: simplify(Q + P^2/4 - P'/2)
  k: spacing(x^2*r, x)
when:
  - depends(r, x)
  - negative(1 - k)
  - rational(at(x^2*r, x, x^(1/k)), x)
because: the normal form is rational in a power of x
change:
  t: x^k
  u: y*exp(-int(P, x)/2)
label_only: true
advice: Take x^k as the variable.
references: [Kamke 1959]
examples:
  match:
    - x*(x^2 + 1)*y'' + (2*x^2 + 1)*y' = v*x*y
    - x*y'' + y' = x^2*y/(x^3 + 1)
    - y'' = x^2*y/(x^4 + 1)
  reject:
    - y'' = (x + 1)*y
