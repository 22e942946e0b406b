id: duffing-forced
name: Forced Duffing equation
priority: 934
pattern: y'' + delta*y' + alpha*y + beta*y^3 = A*cos(omega*x + phi)
when: [beta != 0, A*omega != 0]
no_closed_form: true
advice: Its motion may be chaotic; use harmonic balance, averaging or numerical methods.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + d*y' + a*y + b*y^3 = F*cos(w*x)
    - 2*y'' + y*(y^2 - 1) - 3*sin(2*x) = 0
  reject:
    - y'' + y' + y = cos(x)
