id: elliptic-second-kind
name: Equation of the complete elliptic integral E
odeadvisor: ["_elliptic, _class_II"]
priority: 944
pattern: x*(x^2 - 1)*y'' + (x^2 - 1)*y' - x*y = 0
rescale: true
homogeneous_solution: [elliptic_e(x^2), elliptic_e(1 - x^2) - elliptic_k(1 - x^2)]
label_only: true
advice: E is a solution, with x as the modulus, and so is E - K of the complementary modulus.
references: [NIST DLMF 19.4]
examples:
  match:
    - x*(x^2 - 1)*y'' + (x^2 - 1)*y' - x*y = 0
    - y'' + y'/x = y/(x^2 - 4)
  reject:
    - x*(x^2 - 1)*y'' + x*y = 0
