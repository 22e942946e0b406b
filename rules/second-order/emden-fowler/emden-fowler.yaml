id: emden-fowler
name: Emden–Fowler equation
odeadvisor: ["_Emden, _Fowler"]
priority: 915
pattern: y'' = -p/x*y' + a*x^s*y^n
when:
  - a != 0
  - n != 0
  - any(p, s)
advice: It is scale-invariant, which lowers the order; a few exponents are integrable.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + a*x^r*y^s = 0
    - x*y'' + 2*y' + a*x^m*y^n = 0
  reject:
    - y'' = exp(x)*y^2
