id: damped-unit-oscillator
name: Unit oscillator with variable damping
odeadvisor: ["_Lienard"]
priority: 940
pattern: y'' + f(x)*y' + y = 0
when: depends(f, x)
advice: This linear equation is what Maple calls Liénard's; it is solvable for special f only.
references: [Zwillinger 1997]
examples:
  match:
    - y'' - tan(x)*y' + y = 0
  reject:
    - y'' + (y^2 - 1)*y' + y = 0
