id: whittaker
name: Whittaker equation
priority: 938
pattern: y'' = (a + b/x + c/x^2)*y
rescale: true
form: w'' + (-1/4 + kappa/z + (1/4 - mu^2)/z^2)*w = 0
let:
  z: 2*root(a)*x
  kappa: -b/(2*root(a))
  mu: root(1 + 4*c)/2
when:
  - a*b != 0
  - rhs = 4*a*(1/4 - kappa/z + (mu^2 - 1/4)/z^2)*y
because: the coefficient is a quadratic in 1/x, with a constant and a linear term
advice: The solutions are exp(-z/2)*z^(1/2 + mu) times Kummer's M and U of (1/2 + mu - kappa, 1 + 2*mu, z).
references: [NIST DLMF 13.14]
examples:
  match:
    - y'' + (-1/4 + k/x + (1/4 - m^2)/x^2)*y = 0
    - (x - 1)^2*y'' = (x^2 + 2)*y
  reject:
    - y'' = (x + 1/x)*y
