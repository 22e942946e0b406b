id: factor-x-first-order
name: First-order equation with an integrating factor in x
priority: 870
order: 1
form: M + N*y' = 0 with (M_y - N_x)/N free of y
let:
  N: denominator(rhs)
  rate: -(diff(N*rhs, y) + diff(N, x))/N
when: free(rate, y)
integrating_factor: N*exp(int(rate, x))
advice: Multiply by the factor; the equation is then exact.
references: [Kamke 1959]
examples:
  match:
    - 3*x*y + y^2 + (x^2 + x*y)*y' = 0
  reject:
    - y' = y^2 + x
