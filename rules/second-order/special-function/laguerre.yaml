id: laguerre
name: Laguerre equation
odeadvisor: ["_Laguerre"]
priority: 700
pattern: x*y'' + (c - x)*y' + a*y = 0
rescale: true
when: a != 0
cases:
  - rank: 944
    when: [integer(c), not negative(c - 1)]
    because: c is a positive whole number
    homogeneous_solution: hyper([-a], [c], x)
  - when: negative(c - 1)
    because: the exponent 1 - c at x = 0 is the larger one
    homogeneous_solution: x^(1 - c)*hyper([1 - c - a], [2 - c], x)
  - homogeneous_solution: hyper([-a], [c], x)
label_only: true
advice: The solutions are Kummer functions, and Laguerre polynomials for whole a.
references: [NIST DLMF 18.8]
examples:
  match:
    - x*y'' + (1 - x)*y' + n*y = 0
    - 2*x*y'' + (1 - 4*x)*y' + 3*y = 0
  reject:
    - x*y'' + y' + y = 0
