id: emden-modified
name: Modified Emden equation
odeadvisor: ["_Emden, _modified"]
priority: 920
pattern: y'' = -a(x)*y' - y^n
when: [a != 0, n*(n - 1) != 0]
advice: It has a first integral for special a(x) only.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + a(x)*y' + y^n = 0
  reject:
    - y'' + y*y' + y^3 = 0
