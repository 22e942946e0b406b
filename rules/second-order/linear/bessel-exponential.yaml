id: bessel-exponential
name: Bessel equation in an exponential
priority: 755
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*exp(k*x) + b)*u, with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: Q + P^2/4 - P'/2
  k: diff(r, x, x)/diff(r, x)
  a: simplify(diff(r, x)/(k*exp(simplify(k)*x)))
  Z: cylinder(2*root(r - diff(r, x)/k)/k, -a, 2*exp(simplify(k)*x/2)/k)
when:
  - depends(r, x)
  - free(k, x)
  - k != 0
because: the normal form's coefficient is an exponential plus a constant
homogeneous_solution: exp_int(P/2)*Z
advice: The solutions are Bessel functions of an exponential.
references: [NIST DLMF 10.13]
examples:
  match:
    - y'' + (exp(2*x) - v^2)*y = 0
    - y'' + y' = 3*exp(-x)*y
  reject:
    - y'' = (exp(x) + x)*y
