id: elliptic-second-kind
name: Equation of the complete elliptic integral E
odeadvisor: ["_elliptic, _class_II"]
priority: 940
pattern: x*(x^2 - 1)*y'' + (x^2 - 1)*y' - x*y = 0
rescale: true
advice: E(x) is a solution, with x the modulus.
references: [NIST DLMF 19.4]
examples:
  match:
    - x*(x^2 - 1)*y'' + (x^2 - 1)*y' - x*y = 0
  reject:
    - x*(x^2 - 1)*y'' + x*y = 0
