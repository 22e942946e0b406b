id: elliptic-first-kind
name: Equation of the complete elliptic integral K
odeadvisor: ["_elliptic, _class_I"]
priority: 940
pattern: x*(x^2 - 1)*y'' + (3*x^2 - 1)*y' + x*y = 0
rescale: true
advice: K(x) is a solution, with x the modulus.
references: [NIST DLMF 19.4]
examples:
  match:
    - x*(x^2 - 1)*y'' + (3*x^2 - 1)*y' + x*y = 0
  reject:
    - x*(x^2 - 1)*y'' + x*y = 0
