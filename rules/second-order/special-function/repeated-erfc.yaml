id: repeated-erfc
name: Equation of the repeated integrals of erfc
odeadvisor: ["_erf"]
priority: 940
pattern: y'' + 2*x*y' - 2*n*y = 0
rescale: true
homogeneous_solution: ["hyper([-n/2], [1/2], -x^2)", "x*hyper([(1 - n)/2], [3/2], -x^2)"]
label_only: true
advice: The n-th repeated integral of erfc(x) is a solution.
references: [NIST DLMF 7.18]
examples:
  match:
    - y'' + 2*x*y' - 4*y = 0
    - 2*y'' + x*y' = y
  reject:
    - y'' + x^2*y' - y = 0
