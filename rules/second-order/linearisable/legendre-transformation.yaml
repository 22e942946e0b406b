id: legendre-transformation
name: Equation that the Legendre transformation makes linear
priority: 600
pattern: (f(y')*x + g(y')*y + h(y'))*y'' = 1
when: depends(rhs, y')
change: {x: u', y: t*u' - u}
advice: With t = y' and u = x*y' - y, the equation is linear.
references: [Kamke 1959]
examples:
  match:
    - (x*y' - y + y'^2)*y'' = 1
    - y'' = y'^2/(x*y'^3 + y + 1)
  reject:
    - (x*y + y')*y'' = 1
