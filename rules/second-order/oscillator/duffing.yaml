id: duffing
name: Duffing equation
odeadvisor: _Duffing
priority: 935
pattern: y'' + y + epsilon*y^3 = 0
rescale: true
when: epsilon != 0
first_integral: y'^2 + y^2 + epsilon*y^4/2
label_only: true
advice: The energy is conserved, and the solution is a Jacobi elliptic function.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + y + e*y^3 = 0
    - y'' + 4*y + y^3 = 0
  reject:
    - y'' + y + y^2 = 0
