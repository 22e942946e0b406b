id: van-der-pol
name: Van der Pol equation
odeadvisor: _Van_der_Pol
priority: 935
pattern: y'' - mu*(1 - y^2)*y' + y = 0
rescale: true
when: mu != 0
change: {t: y, u: y' - mu*(y - y^3/3), equation: u' = -t/(u + mu*(t - t^3/3))}
label_only: true
no_closed_form: true
advice: It has one limit cycle, which Liénard's plane of y and y' - mu*(y - y^3/3) shows; use perturbation or numbers.
references: [Zwillinger 1997]
examples:
  match:
    - y'' - mu*(1 - y^2)*y' + y = 0
    - y'' + (y^2 - 4)*y' + 9*y = 0
  reject:
    - y'' + (y^2 - 1)*y' + y^3 = 0
