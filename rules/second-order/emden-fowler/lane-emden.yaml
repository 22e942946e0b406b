id: lane-emden
name: Lane–Emden equation
odeadvisor: _Emden
priority: 930
pattern: y'' = -2/x*y' - y^n
rescale: true
when: n*(n - 1) != 0
advice: The indices 0, 1 and 5 have closed forms; any other can be reduced to first order.
references: [Zwillinger 1997]
examples:
  match:
    - x^2*y'' + 2*x*y' + x^2*y^n = 0
    - x*y'' + 2*y' + 4*x*y^3 = 0
  reject:
    - x*y'' + 3*y' + x*y^5 = 0
