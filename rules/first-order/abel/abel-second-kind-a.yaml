id: abel-second-kind-a
name: Abel equation of the second kind, class A
odeadvisor: ["_Abel, 2nd type, class A"]
priority: 806
pattern: y' = F(x,y)
form: (y + g(x))*y' = f2(x)*y^2 + f1(x)*y + f0(x)
let:
  below: denominator(F)
when:
  - degree(below, y) = 1
  - diff(below*F, y, y, y) = 0
  - free(diff(below, y), x)
advice: u = 1/(y + g) gives an equation of the first kind.
references: [Kamke 1959]
examples:
  match:
    - (x + y)*y' = x - y
  reject:
    - x*(x + y)*y' = y*(x - y)
