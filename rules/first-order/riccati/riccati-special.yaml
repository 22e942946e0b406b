id: riccati-special
name: Special Riccati equation
priority: 821
pattern: y' = a*y^2 + b*x^n
when: [a*b != 0, n != 0]
change: {y: -u'/(a*u), equation: u'' = -a*b*t^n*u}
label_only: true
advice: y = -u'/(a*u) gives Bessel functions, which are elementary for n = -2 and for n = -4*k/(2*k ± 1) with whole k.
references: [Kamke 1959]
examples:
  match:
    - y' = y^2 + x
    - x^4*(y' + y^2) + 1 = 0
  reject:
    - y' = y^2 + x + x^2
