id: riccati
name: Riccati equation
odeadvisor: _Riccati
priority: 820
pattern: y' = f2(x)*y^2 + f1(x)*y + f0(x)
when: f2*f0 != 0
change:
  y: -u'/(f2*u)
  equation: u'' = (f1 + f2'/f2)*u' - f0*f2*u
advice: y = -u'/(f2*u) gives a linear equation of second order; one particular solution is enough.
references: [Kamke 1959]
examples:
  match:
    - y' + y^2 = x^2 + 1
    - x*y' = (y - x)*(y + sin(x))
  reject:
    - y' = y^3 + x
