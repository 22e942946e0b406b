id: halm
name: Halm equation
odeadvisor: ["_Halm"]
priority: 940
pattern: (1 + x^2)^2*y'' + l*y = 0
rescale: true
when: l != 0
change: {t: atan(x), u: y/sqrt(1 + x^2), equation: u'' + (l + 1)*u = 0}
label_only: true
advice: With t = atan(x) and u = y/sqrt(1 + x^2), the coefficients are constant.
references: [Zwillinger 1997]
examples:
  match:
    - (1 + x^2)^2*y'' + 3*y = 0
    - y'' = -y/(x^2 + 2*x + 5)^2
  reject:
    - (1 + x^2)*y'' + y = 0
