id: emden-fowler-projective
name: Emden–Fowler equation with s = -n - 3
priority: 860
pattern: y'' = a*x^s*y^n
when: [a != 0, s = -n - 3, s != 0, n*(n - 1) != 0]
change: {t: 1/x, u: y/x}
advice: With t = 1/x and u = y/x, the variable t is missing.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - x^5*y'' = y^2
  reject:
    - x^4*y'' = y^2
