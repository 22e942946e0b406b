id: hill
name: Hill equation
priority: 720
pattern: y'' + Q(x)*y = 0
form: y'' + Q(x)*y = 0, where Q has the period T
let:
  T: period(Q, x)
when: T != 0
because: Q is periodic
advice: By Floquet's theorem, some solution is multiplied by a constant when x grows by T.
references: [NIST DLMF 28.29]
examples:
  match:
    - y'' + (1 + cos(2*x) + cos(4*x))*y = 0
    - (2 + sin(x/2))*y'' = y*cos(x/3)
  reject:
    - y'' + x*cos(x)*y = 0
