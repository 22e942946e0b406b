id: chini
name: Chini equation
odeadvisor: _Chini
priority: 810
rank: 795
pattern: y' = f(x)*y^n + g(x)*y + h(x)
when: [f*h != 0, n*(n - 1) != 0]
advice: It is solvable when its invariant is constant.
references: [Kamke 1959]
examples:
  match:
    - y' = x*y^5 + y + x
    - x*(y' - 1) = sqrt(y) + x^2*y
  reject:
    - y' = x*y^5 + y
