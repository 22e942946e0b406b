id: jacobi
name: Jacobi equation
odeadvisor: ["_Jacobi"]
priority: 940
pattern: x*(1 - x)*y'' + (b*x + a)*y' + c*y = 0
rescale: true
when: c != 0
advice: The solutions are hypergeometric functions.
references: [NIST DLMF 15.10]
examples:
  match:
    - x*(1 - x)*y'' + 2*y' + y = 0
  reject:
    - x*(1 - x)*y'' + x^2*y = 0
