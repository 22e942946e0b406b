id: abel-second-kind
name: Abel equation of the second kind
odeadvisor: ["_Abel, 2nd type, class C"]
priority: 800
pattern: (y + g(x))*y' = f3(x)*y^3 + f2(x)*y^2 + f1(x)*y + f0(x)
let:
  below: part(denominator(rhs), y)
when: degree(below, y) = 1
because: y + g does not divide the right side
change: {u: 1/below}
advice: u = 1/(y + g) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (x + y)*y' = y^3 + 1
    - y' = x*y^2 + 1/(x*y - 1)
  reject:
    - (x + y^2)*y' = 1
