id: elliptic-first-kind
name: Equation of the complete elliptic integral K
odeadvisor: ["_elliptic, _class_I"]
priority: 944
pattern: x*(x^2 - 1)*y'' + (3*x^2 - 1)*y' + x*y = 0
rescale: true
homogeneous_solution: [elliptic_k(x^2), elliptic_k(1 - x^2)]
label_only: true
advice: K is a solution, with x as the modulus, and so is K of the complementary modulus.
references: [NIST DLMF 19.4]
examples:
  match:
    - x*(x^2 - 1)*y'' + (3*x^2 - 1)*y' + x*y = 0
    - x*(4*x^2 - 1)*y'' + (12*x^2 - 1)*y' + 4*x*y = 0
  reject:
    - x*(x^2 - 1)*y'' + x*y = 0
