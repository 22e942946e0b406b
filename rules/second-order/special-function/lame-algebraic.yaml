id: lame-algebraic
name: Lamé equation in its algebraic form
priority: 944
pattern: y'' = P(x)*y' + Q(x)*y
form: R*y'' + R'*y'/2 = (n*(n + 1)*x + B)*y, with R = 4*x^3 + ... a cubic
let:
  below: denominator(P)
  R: 4*below/coeff(below, x, 3)
  line: simplify(R*Q)
  n: (root(1 + 4*diff(line, x)) - 1)/2
  B: at(line, x, 0)
when:
  - rational(P, x)
  - degree(below, x) = 3
  - 2*P*R + diff(R, x) = 0
  - degree(line, x) = 1
because: the exponents at each root of R are 0 and 1/2
change: {u: sqrt(R)*y'/y, equation: "sqrt(at(R, x, t))*u' + u^2 = at(line, x, t)"}
label_only: true
advice: It is the Heun equation whose exponents at three singular points are 0 and 1/2.
references: [NIST DLMF 29.2]
examples:
  match:
    - (4*x^3 - a*x - b)*y'' + (6*x^2 - a/2)*y' = (n*(n + 1)*x + c)*y
    - y'' + (1/x + 1/(x - 1) + 1/(x - 4))*y'/2 + (h - 6*x)*y/(4*x*(x - 1)*(x - 4)) = 0
  reject:
    - (4*x^3 - x)*y'' + x^2*y' = (6*x + 1)*y
