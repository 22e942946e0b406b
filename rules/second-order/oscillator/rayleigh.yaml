id: rayleigh
name: Rayleigh equation
priority: 935
pattern: y'' - mu*(1 - y'^2/3)*y' + y = 0
rescale: true
when: mu != 0
change: {u: y', equation: u'' = mu*(1 - u^2)*u' - u, leads_to: van-der-pol}
label_only: true
no_closed_form: true
advice: The speed y' obeys Van der Pol's equation, so there is one limit cycle.
references: [Zwillinger 1997]
examples:
  match:
    - y'' - mu*(1 - y'^2/3)*y' + y = 0
    - y'' + (y'^2 - 1)*y' + 4*y = 0
  reject:
    - y'' + y'^2 - y' + y = 0
