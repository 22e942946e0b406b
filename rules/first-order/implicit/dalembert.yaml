id: dalembert
name: d'Alembert equation
odeadvisor: _dAlembert
priority: 720
pattern: y = x*f(y') + g(y')
when:
  - depends(core, x)
  - f*(f - y') != 0
  - not explicit(ode)
because: f is neither 0 nor y', and the equation is not linear in y'
change:
  x: u
  y: u*f(t) + g(t)
  equation: (t - f(t))*u' = f'(t)*u + g'(t)
advice: Differentiate; x is then a linear function of the slope t = y'.
references: [Kamke 1959]
examples:
  match:
    - y = 2*x*y' + y'^3
    - 4*y'^3 + 2*y'*(x + 1) = y
  reject:
    - y = x*y' + y'^2
