id: inverse-bernoulli
name: Bernoulli equation for x as a function of y
priority: 900
swap: bernoulli
form: x' = f(y)*x + g(y)*x^n
advice: Exchange x and y.
references: [Kamke 1959]
examples:
  match:
    - (x*y + x^2*y^3)*y' = 1
    - 9*x*y*y'*(18*x*y^2 + 1) = 1
  reject:
    - (x^2 + y^3)*y' = 1
