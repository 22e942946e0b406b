id: titchmarsh
name: Titchmarsh equation
odeadvisor: ["_Titchmarsh"]
priority: 940
pattern: y'' + (l + c*x^(2*n))*y = 0
when: [c*n*l != 0, 2*n != 1]
advice: This is Schrödinger's equation for a power potential; n = 1 has a closed form.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + (l - x^(2*n))*y = 0
    - y'' + (x^4 + 1)*y = 0
  reject:
    - y'' + (x^4 + x)*y = 0
