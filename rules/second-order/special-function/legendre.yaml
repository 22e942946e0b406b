id: legendre
name: Legendre equation
priority: 940
pattern: (1 - x^2)*y'' - 2*x*y' + (l - m/(1 - x^2))*y = 0
rescale: true
when: l != 0
advice: The solutions are the Legendre functions, with l = n*(n + 1) and order sqrt(m).
references: [NIST DLMF 14.2]
examples:
  match:
    - (1 - x^2)*y'' - 2*x*y' + 6*y = 0
  reject:
    - (1 - x^2)*y'' - x*y' + y = 0
