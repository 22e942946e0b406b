id: algebraic-form
name: Linear equation that is rational in one of its own functions
priority: 610
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = r(x)*u, rational in t = g(x), with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: simplify(Q + P^2/4 - P'/2)
  g: kernels(r, x)
  inverse: solve(g - t, x)
when:
  - rational(at(r/diff(g, x)^2, x, inverse), t)
  - rational(at(diff(g, x, x)/diff(g, x)^2, x, inverse), t)
because: the normal form is rational in one of its functions
change:
  t: g
  u: y*exp(-int(P, x)/2)
label_only: true
advice: Take that function as the variable.
references: [Kamke 1959]
examples:
  match:
    - y'' = a*y/cosh(x)^2
    - y'' + y' = y/(exp(x) + 1)
  reject:
    - y'' = (x + sin(x))*y
