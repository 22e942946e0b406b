id: gegenbauer
name: Gegenbauer equation
odeadvisor: ["_Gegenbauer"]
priority: 940
pattern: (1 - x^2)*y'' + a*x*y' + b*y = 0
rescale: true
when: b != 0
advice: The solutions are hypergeometric; a = -2 is Legendre's equation.
references: [NIST DLMF 18.8]
examples:
  match:
    - (1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0
  reject:
    - (1 - x^2)*y'' + y' + y = 0
