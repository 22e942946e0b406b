id: inverse-riccati
name: Riccati equation for x as a function of y
priority: 790
swap: riccati
form: x' = f2(y)*x^2 + f1(y)*x + f0(y)
advice: Exchange x and y.
references: [Kamke 1959]
examples:
  match:
    - (x^2 + y)*y' = 1
    - 2*y'*(x^2 + 2*x + 2*y + 1) = 1
  reject:
    - (x^3 + y)*y' = 1
