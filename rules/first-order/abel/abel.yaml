id: abel
name: Abel equation of the first kind
odeadvisor: _Abel
priority: 815
pattern: y' = f3(x)*y^3 + f2(x)*y^2 + f1(x)*y + f0(x)
when:
  - f3 != 0
  - any(f2, f0)
change: {u: y + f2/(3*f3)}
advice: Shift y to remove its square; the equation is solvable if its invariant is then constant.
references: [Kamke 1959]
examples:
  match:
    - y' + (a*x + y)*y^2 = 0
    - (x^2 + 1)*y' = (1 - 2*x*y)*(y^2 + 1)
  reject:
    - y' = y^3 + x*y
