id: abel-second-kind
name: Abel equation of the second kind
odeadvisor: ["_Abel, 2nd type, class C"]
priority: 800
pattern: y' = F(x,y)
form: (g1(x)*y + g0(x))*y' = f3(x)*y^3 + f2(x)*y^2 + f1(x)*y + f0(x)
let:
  below: part(denominator(F), y)
when:
  - degree(below, y) = 1
  - diff(below*F, y, y, y, y) = 0
change: {u: 1/below}
advice: u = 1/(g1*y + g0) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (x + y)*y' = y^3 + 1
  reject:
    - (x + y^2)*y' = 1
