id: abel-second-kind-b
name: Abel equation of the second kind, class B
odeadvisor: ["_Abel, 2nd type, class B"]
priority: 805
pattern: y' = F(x,y)
form: (g1(x)*y + g0(x))*y' = f2(x)*y^2 + f1(x)*y + f0(x)
let:
  below: denominator(F)
when:
  - degree(below, y) = 1
  - diff(below*F, y, y, y) = 0
  - depends(diff(below, y), x)
advice: u = 1/(g1*y + g0) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (1 - x^2*y)*y' = 1 - x*y^2
  reject:
    - (x + y)*y' = x - y
