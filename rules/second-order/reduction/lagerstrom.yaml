id: lagerstrom
name: Lagerstrom equation
odeadvisor: _Lagerstrom
priority: 925
pattern: y'' = -k*y'/x - epsilon*y*y'
rescale: true
when: epsilon != 0
cases:
  - name: in the plane case
    rank: 600
    when: k = 0
    first_integral: y' + epsilon*y^2/2
    advice: The left side is a total derivative.
  - change: {t: x*y, u: x^2*y'}
label_only: true
advice: It is scale-invariant, so t = x*y and u = x^2*y' lower the order.
references: [Zwillinger 1997]
examples:
  match:
    - x*y'' + 2*y' + x*y*y' = 0
    - (x + 1)*(y'' + 3*(y - 1)*y') + y' = 0
    - y'' + y*y' = 0
  reject:
    - x*y'' + 2*y' + y*y' = 0
