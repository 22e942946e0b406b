id: bessel-modified
name: Modified Bessel equation
odeadvisor: ["_Bessel, _modified"]
priority: 944
pattern: x^2*y'' + x*y' - (x^2 + n^2)*y = 0
rescale: true
when: not negative(n)
homogeneous_solution: ["besseli(n, x)", "besselk(n, x)"]
label_only: true
advice: The solutions are I_n(x) and K_n(x).
references: [NIST DLMF 10.25]
examples:
  match:
    - x^2*y'' + x*y' = (x^2 + 4)*y
    - x*y'' + y' = 9*x*y
  reject:
    - x^2*y'' + 2*x*y' = x^2*y
