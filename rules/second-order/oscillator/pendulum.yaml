id: pendulum
name: Pendulum equation
priority: 935
pattern: y'' = -a*sin(k*y)
when: a*k != 0
advice: The energy is conserved, and the time is an elliptic integral of the angle.
references: [Kamke 1959]
examples:
  match:
    - y'' + g/l*sin(y) = 0
  reject:
    - y'' + sin(x)*y = 0
