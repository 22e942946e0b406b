id: damped-unit-oscillator
name: Unit oscillator with variable damping
odeadvisor: ["_Lienard"]
priority: 600
pattern: y'' + f(x)*y' + y = 0
when: depends(f, x)
change:
  u: y*exp(int(f, x)/2)
  equation: u'' = (f(t)^2/4 + f'(t)/2 - 1)*u
label_only: true
advice: This linear equation is what Maple calls Liénard's. u = y*exp(∫f dx/2) removes the damping.
references: [Zwillinger 1997]
examples:
  match:
    - y'' - tan(x)*y' + y = 0
    - x*(y'' + y) = 3*y'
  reject:
    - y'' + (y^2 - 1)*y' + y = 0
