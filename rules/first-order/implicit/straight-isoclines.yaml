id: straight-isoclines
name: Equation with straight isoclines
odeadvisor: _dAlembert
priority: 330
pattern: y' = F(x,y)
form: y' = F(x,y), where F is constant along straight lines
let:
  f: -diff(F, x)/diff(F, y)
when:
  - depends(F, x, y)
  - diff(f, x) + f*diff(f, y) = 0
advice: Solved for y, this is d'Alembert's equation y = x*f(y') + g(y').
references: [Kamke 1959]
examples:
  match:
    - x^2*y' = x*y + x^2*exp(y/x)
  reject:
    - y' = x^2 + y
