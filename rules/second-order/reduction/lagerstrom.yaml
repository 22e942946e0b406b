id: lagerstrom
name: Lagerstrom equation
odeadvisor: _Lagerstrom
priority: 925
pattern: y'' = -k*y'/x - epsilon*y*y'
rescale: true
when: epsilon != 0
advice: It is scale-invariant, which lowers the order.
references: [Zwillinger 1997]
examples:
  match:
    - x*y'' + 2*y' + x*y*y' = 0
  reject:
    - x*y'' + 2*y' + y*y' = 0
