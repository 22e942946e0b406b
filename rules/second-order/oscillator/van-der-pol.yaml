id: van-der-pol
name: Van der Pol equation
odeadvisor: _Van_der_Pol
priority: 935
pattern: y'' = mu*(1 - y^2)*y' - y
rescale: true
when: mu != 0
no_closed_form: true
advice: It has one limit cycle; use perturbation or numerical methods.
references: [Zwillinger 1997]
examples:
  match:
    - y'' - mu*(1 - y^2)*y' + y = 0
    - y'' + (y^2 - 4)*y' + 9*y = 0
  reject:
    - y'' + (y^2 - 1)*y' + y^3 = 0
