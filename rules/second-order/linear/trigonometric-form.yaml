id: trigonometric-form
name: Linear equation that is rational in a tangent
priority: 608
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = r(x)*u, rational in t = tan(k*x), with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: simplify(Q + P^2/4 - P'/2)
  angle: arguments(r, x)
  g: either(tan(angle), tanh(angle))
  inverse: solve(g - t, x)
when:
  - free(diff(angle, x), x)
  - rational(at(r, x, inverse), t)
because: the normal form is rational in a tangent
change:
  t: g
  u: y*exp(-int(P, x)/2)
label_only: true
advice: Take the tangent as the variable.
references: [Kamke 1959]
examples:
  match:
    - y'' = (a*tan(x) + b)*y
    - cos(2*x)*y'' = sin(2*x)*y
    - y'' = (a*tanh(x) + b)*y
  reject:
    - y'' = (x + sin(x))*y
