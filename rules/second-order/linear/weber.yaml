id: weber
name: Weber equation
priority: 754
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*(x + s)^2 + b)*u, with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: Q + P^2/4 - P'/2
  a: simplify(diff(r, x, x)/2)
  s: simplify(diff(r, x)/(2*a) - x)
  b: simplify(r - a*(x + s)^2)
  D: weber_basis(-b/(4*root(a)), root(a)*(x + s)^2, P)
when:
  - diff(r, x, x, x) = 0
  - a != 0
because: the normal form's coefficient is quadratic in x
homogeneous_solution: D
advice: The solutions are parabolic cylinder functions; the even and the odd one are Kummer functions.
references: [NIST DLMF 12.2, NIST DLMF 12.7]
examples:
  match:
    - y'' + (n + 1/2 - x^2/4)*y = 0
    - y'' - 2*(x + 1)*y' + 2*n*y = 0
  reject:
    - y'' = (x^3 + 1)*y
