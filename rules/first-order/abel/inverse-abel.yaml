id: inverse-abel
name: Abel equation for x as a function of y
priority: 780
swap: abel
form: x' = f3(y)*x^3 + f2(y)*x^2 + f1(y)*x + f0(y)
advice: Exchange x and y.
references: [Kamke 1959]
examples:
  match:
    - (x^3 + x^2*y + 1)*y' = 1
    - 2*y'*(x^3 + 2*x^2*y + 3*x^2 + 4*x*y + 3*x + 2*y + 2) = 1
  reject:
    - (x^2 + y)*y' = 1
