id: hermite
name: Hermite equation
priority: 940
pattern: y'' - 2*x*y' + 2*n*y = 0
rescale: true
advice: For whole n, the Hermite polynomial H_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - y'' - 2*x*y' + 6*y = 0
  reject:
    - y'' - 2*x^2*y' + y = 0
