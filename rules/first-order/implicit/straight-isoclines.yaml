id: straight-isoclines
name: Equation with straight isoclines
odeadvisor: _dAlembert
priority: 330
pattern: y' = F(x,y)
form: y' = F(x,y), where F is constant along straight lines of slope f
let:
  f: -diff(F, x)/diff(F, y)
when:
  - depends(F, x, y)
  - diff(f, x) + f*diff(f, y) = 0
because: the slope of an isocline does not change along it
cases:
  - when: ["depends(f, y)", f != F]
    because: the isoclines are not parallel
    change: {t: f, u: x, leads_to: linear}
  - advice: The isoclines are parallel, or are themselves the solutions.
label_only: true
advice: This is d'Alembert's equation solved for y'; x is a linear function of the isocline's slope.
references: [Kamke 1959]
examples:
  match:
    - y' = exp(y/x)
    - x^2*y' = x*y + x^2*exp(y/x)
    - y' = (x + y)^2
  reject:
    - y' = x^2 + y
