id: riccati-in-power
name: Riccati equation for a power of y
priority: 390
pattern: y' = F(x,y)
form: y' = f2(x)*y^(1 + k) + f1(x)*y + f0(x)*y^(1 - k)
let:
  rate: y*diff(F/y, y)
  square: y*diff(y*diff(rate, y), y)/rate
  k: root(simplify(square))
when:
  - free(square, x, y)
  - square*(square - 1) != 0
  - not negative(square)
because: y'/y is a sum of multiples of y^k, 1 and y^(-k)
change: {u: y^k}
advice: u = y^k gives a Riccati equation.
references: [Kamke 1959]
examples:
  match:
    - y*y' = y^4 + x
    - y' = x*y^(3/2) + y + sqrt(y)
  reject:
    - y*y' = y^3 + x
