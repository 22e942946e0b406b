id: laguerre
name: Laguerre equation
odeadvisor: ["_Laguerre"]
priority: 940
pattern: x*y'' + (c - x)*y' + a*y = 0
rescale: true
when: a != 0
advice: The solutions are Kummer functions, and Laguerre polynomials for whole a.
references: [NIST DLMF 18.8]
examples:
  match:
    - x*y'' + (1 - x)*y' + n*y = 0
  reject:
    - x*y'' + y' + y = 0
