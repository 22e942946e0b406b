id: emden-fowler-generalised
name: Generalised Emden–Fowler equation
priority: 585
rank: 912
pattern: y'' = a*x^n*y^m*y'^l
when: [a != 0, l != 0, n != 0, m != 0]
cases:
  - name: with x and y exchanged
    when: l = 3
    change: {t: y, u: x, equation: u'' = -a*t^m*u^n}
    advice: For x as a function of y, it is the Emden–Fowler equation.
  - name: in its homogeneous case
    when: m + l = 1
    change: {u: y'/y}
    advice: u = y'/y lowers the order.
  - change: {t: x*y'/y, u: x^(n - l + 2)*y^(m + l - 1), equation: u' = u*(n - l + 2 + (m + l - 1)*t)/(a*u*t^l + t - t^2)}
label_only: true
advice: It is scale-invariant, so t = x*y'/y and u = x^(n - l + 2)*y^(m + l - 1) lower the order.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = x*y*y'^2
    - y*y''/y'^3 + 2*x^2 = 0
    - y*y'' = x*y'^2
  reject:
    - y'' = x*y*y'^2 + 1
