id: falkner-skan
name: Falkner–Skan equation
priority: 940
pattern: y''' + y*y'' + beta*(1 - y'^2) = 0
rescale: true
when: beta != 0
particular_solution: y = x
cases:
  - when: beta = -1
    first_integral: y'' + y*y' - x
    advice: It integrates twice, to a Riccati equation.
  - change: {t: y, u: y'}
label_only: true
advice: This is the boundary layer on a wedge of angle beta*pi. With y as the variable, u = y' lowers the order.
references: [Zwillinger 1997]
examples:
  match:
    - y''' + y*y'' + b*(1 - y'^2) = 0
    - y''' + 2*y*y'' + 4 = y'^2
  reject:
    - y''' + y*y'' + y' = 0
