id: hermite-probabilists
name: Hermite equation in the probabilists' form
odeadvisor: ["_Hermite"]
priority: 940
pattern: y'' - x*y' + n*y = 0
advice: For whole n, the Hermite polynomial He_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - y'' - x*y' - a*y = 0
  reject:
    - y'' - 2*x*y' + 2*n*y = 0
