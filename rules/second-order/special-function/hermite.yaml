id: hermite
name: Hermite equation
priority: 944
pattern: y'' - 2*x*y' + 2*n*y = 0
rescale: true
homogeneous_solution: ["hyper([-n/2], [1/2], x^2)", "x*hyper([(1 - n)/2], [3/2], x^2)"]
label_only: true
advice: For whole n, the Hermite polynomial H_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - y'' - 2*x*y' + 6*y = 0
    - y''/8 + y = (x + 1)*y'
  reject:
    - y'' - 2*x^2*y' + y = 0
