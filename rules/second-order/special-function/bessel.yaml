id: bessel
name: Bessel equation
odeadvisor: ["_Bessel"]
priority: 944
pattern: x^2*y'' + x*y' + (x^2 - n^2)*y = 0
rescale: true
when: not negative(n)
homogeneous_solution: ["besselj(n, x)", "bessely(n, x)"]
label_only: true
advice: The solutions are J_n(x) and Y_n(x).
references: [NIST DLMF 10.2]
examples:
  match:
    - x^2*y'' + x*y' + (x^2 - 1)*y = 0
    - x*y'' + y' + 4*x*y = 0
  reject:
    - x^2*y'' + 2*x*y' + x^2*y = 0
