id: factor-y-first-order
name: First-order equation with an integrating factor in y
priority: 865
swap: factor-x-first-order
form: M + N*y' = 0 with (N_x - M_y)/M free of x
advice: Multiply by the factor; the equation is then exact.
references: [Kamke 1959]
examples:
  match:
    - y + (2*x - y*exp(y))*y' = 0
  reject:
    - y' = y^2 + x
