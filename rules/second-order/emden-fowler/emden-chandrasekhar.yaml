id: emden-chandrasekhar
name: Emden–Chandrasekhar equation
priority: 930
pattern: y'' + k/x*y' = a*exp(b*y)
when: [k != 0, a*b != 0]
cases:
  - name: on a cylinder
    when: k = 1
    first_integral: (x*y' + 2/b)^2/2 - a*x^2*exp(b*y)/b
    advice: With t = log(x) and u = y + 2*t/b it is u'' = a*exp(b*u), which has elementary solutions.
  - change: {t: x*y', u: x^2*exp(b*y), equation: u' = u*(2 + b*t)/(a*u + (1 - k)*t)}
label_only: true
advice: This is the isothermal sphere for k = 2. The invariants t = x*y' and u = x^2*exp(b*y) lower the order.
references: [Kamke 1959]
examples:
  match:
    - y'' + 2*y'/x = exp(-y)
    - x*y'' + y' + x*exp(y) = 0
  reject:
    - y'' + 2*y'/x = exp(y) + 1
