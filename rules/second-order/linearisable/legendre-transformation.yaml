id: legendre-transformation
name: Equation that the Legendre transformation makes linear
priority: 600
pattern: y'' = F(x,y,y')
form: (f(y')*x + g(y')*y + h(y'))*y'' = 1
when:
  - depends(F, y')
  - F != 0
  - free(diff(1/F, x), x, y)
  - free(diff(1/F, y), x, y)
change: {x: u', y: t*u' - u}
advice: With t = y' and u = x*y' - y, the equation is linear.
references: [Kamke 1959]
examples:
  match:
    - (x*y' - y + y'^2)*y'' = 1
  reject:
    - (x*y + y')*y'' = 1
