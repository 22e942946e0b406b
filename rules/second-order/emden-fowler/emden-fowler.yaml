id: emden-fowler
name: Emden–Fowler equation
odeadvisor: ["_Emden, _Fowler"]
priority: 915
pattern: y'' + p/x*y' = a*x^s*y^n
when: [a != 0, n != 0, "any(p, s)"]
cases:
  - name: in its linear case
    rank: 600
    when: n = 1
    change: {t: x, u: x*y'/y}
    advice: It is Bessel's equation in a power of x, or Euler's for s = -2.
  - change: {t: x*y'/y, u: x^(s + 2)*y^(n - 1), equation: u' = u*(s + 2 + (n - 1)*t)/(a*u + (1 - p)*t - t^2)}
label_only: true
advice: It is scale-invariant, so t = x*y'/y and u = x^(s + 2)*y^(n - 1) lower the order.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + a*x^r*y^s = 0
    - x*y'' + 2*y' + a*x^m*y^n = 0
    - y'' = x*y
  reject:
    - y'' = exp(x)*y^2
