id: hermite-probabilists
name: Hermite equation in the probabilists' form
odeadvisor: ["_Hermite"]
priority: 944
pattern: y'' - x*y' + n*y = 0
homogeneous_solution: ["hyper([-n/2], [1/2], x^2/2)", "x*hyper([(1 - n)/2], [3/2], x^2/2)"]
label_only: true
advice: For whole n, the Hermite polynomial He_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - y'' - x*y' - a*y = 0
    - (y'' + 4*y)/x = y'
  reject:
    - y'' - 2*x*y' + 2*n*y = 0
