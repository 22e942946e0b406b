id: factor-as-written
name: First-order equation with a factor in one variable, as written
priority: 860
order: 1
form: m(x)*(M + N*y') or m(y)*(M + N*y') is exact
let:
  N: diff(ode, y')
  M: ode - N*y'
  curl: diff(M, y) - diff(N, x)
  in_x: either(1, 0)
  rate: in_x*curl/N - (1 - in_x)*curl/M
when:
  - free(N, y')
  - curl != 0
  - in_x*diff(rate, y) + (1 - in_x)*diff(rate, x) = 0
integrating_factor: N*exp(int(in_x*rate, x) + int((1 - in_x)*rate, y))
advice: Multiply by the factor; the equation is then exact.
references: [Kamke 1959]
examples:
  match:
    - sin(y) + x + x^2*cos(y)*y' = 0
  reject:
    - y' = y^2 + x
