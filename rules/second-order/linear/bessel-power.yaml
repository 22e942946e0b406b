id: bessel-power
name: Bessel equation in a power of x
priority: 756
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*(x + s)^m + b/(x + s)^2)*u, with y'' = P*y' + ... and y = exp(∫P dx/2)*u
unknowns: [a, b, m, s]
let:
  r: Q + P^2/4 - P'/2
  Z: cylinder(root(1 + 4*b)/(m + 2), -a, 2*(x + s)^(m/2 + 1)/(m + 2))
when:
  - negative(pole_count(r) - 2)
  - r = a*(x + s)^m + b/(x + s)^2
  - a*(m + 2) != 0
because: the normal form has one power of x beside its inverse square
homogeneous_solution: exp_int(P/2 + 1/(2*(x + s)))*Z
advice: The solutions are Bessel functions.
references: [NIST DLMF 10.13]
examples:
  match:
    - x^2*y'' + x*y' + (x^2 - n^2)*y = 0
    - y'' + a*x^k*y = 0
  reject:
    - y'' = (x^2 + 1)*y
