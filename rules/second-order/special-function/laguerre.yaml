id: laguerre
name: Laguerre equation
odeadvisor: ["_Laguerre"]
priority: 700
pattern: x*y'' + (c - x)*y' + a*y = 0
rescale: true
when: a != 0
cases:
  - rank: 944
    when: c = 1
    homogeneous_solution: hyper([-a], [1], x)
  - name: in its associated form
    rank: 944
    when: [integer(c), negative(1 - c), integer(a), not negative(a)]
    because: a and c - 1 are positive whole numbers
    homogeneous_solution: assoc_laguerre(a, c - 1, x)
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
    - x*y'' + (3 - x)*y' + 2*y = 0
  reject:
    - x*y'' + y' + y = 0
