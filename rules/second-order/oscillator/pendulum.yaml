id: pendulum
name: Pendulum equation
priority: 935
pattern: y'' = -a*sin(k*y)
rescale: true
when: a*k != 0
first_integral: y'^2/2 - a*cos(k*y)/k
label_only: true
advice: The energy is conserved, and the time is an elliptic integral of the angle.
references: [Kamke 1959]
examples:
  match:
    - y'' + g/l*sin(y) = 0
    - 2*y'' + sin(y)*cos(y) = 0
    - y'' = cos(y)
  reject:
    - y'' + sin(x)*y = 0
