id: factor-as-written
name: First-order equation with an integrating factor in one variable
aliases: [factor-x-first-order, factor-y-first-order]
priority: 870
order: 1
form: M + N*y' = 0, which a factor m(x) or m(y) makes exact
# The equation with its denominators cleared, and the equation as it is written.
let:
  N: either(denominator(rhs), diff(ode, y'))
  M: -N*rhs
  curl: diff(M, y) - diff(N, x)
when: free(N, y')
because: the equation is linear in y'
cases:
  - when: free(curl/N, y)
    because: (M_y - N_x)/N does not depend on y
    integrating_factor: N*exp(int(curl/N, x))
  - when: ["depends(curl/N, y)", "free(curl/M, x)"]
    because: (N_x - M_y)/M does not depend on x
    integrating_factor: N*exp(-int(curl/M, y))
advice: Multiply by the factor; the equation is then exact.
references: [Kamke 1959]
examples:
  match:
    - 3*x*y + y^2 + (x^2 + x*y)*y' = 0
    - y + (2*x - y*exp(y))*y' = 0
    - sin(y) + x + x^2*cos(y)*y' = 0
  reject:
    - y' = y^2 + x
