id: abel-second-kind-b
name: Abel equation of the second kind, class B
odeadvisor: ["_Abel, 2nd type, class B"]
priority: 805
pattern: (y + g(x))*y' = f2(x)*y^2 + f1(x)*y + f0(x)
form: (g1(x)*y + g0(x))*y' = f2(x)*y^2 + f1(x)*y + f0(x)
when:
  - degree(denominator(rhs), y) = 1
  - depends(diff(denominator(rhs), y), x)
because: once fractions are cleared, the coefficient of y*y' depends on x
advice: u = 1/(g1*y + g0) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (1 - x^2*y)*y' = 1 - x*y^2
    - y*y' = y + 1/x
  reject:
    - (x + y)*y' = x - y
