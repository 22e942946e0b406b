id: abel-second-kind-a
name: Abel equation of the second kind, class A
odeadvisor: ["_Abel, 2nd type, class A"]
priority: 806
pattern: (y + g(x))*y' = f2(x)*y^2 + f1(x)*y + f0(x)
when:
  - degree(denominator(rhs), y) = 1
  - free(diff(denominator(rhs), y), x)
because: once fractions are cleared, the coefficient of y*y' is constant
advice: u = 1/(y + g) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (x + y)*y' = x - y
    - 2*y*y' + x*y' = y^2 + exp(x)
  reject:
    - x*(x + y)*y' = y*(x - y)
