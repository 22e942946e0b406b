id: inverse-linear
name: Linear equation for x as a function of y
priority: 905
swap: linear
form: x' = f(y)*x + g(y)
when: depends(rhs, y)
advice: Exchange x and y.
references: [Kamke 1959]
examples:
  match:
    - (x + y^3)*y' = y
    - y'*(x + 8*y^3 + 1) = y
  reject:
    - (x^2 + y^3)*y' = 1
