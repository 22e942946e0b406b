id: differentiation
name: Equation that factors when differentiated
priority: 710
order: 2
form: F(x, y, y', y'') = 0, where dF/dx has a linear factor
let:
  variable: either(1, diff(core, y))
  factor: factors(total(core/variable), y''')
when:
  - not explicit(ode)
  - variable != 0
  - linear(factor)
because: the equation is not linear in y'', and its derivative has a linear factor
change:
  x: t
  equation: factor = 0
advice: Solve the linear factor, and put the result back to fix the extra constant.
references: [Kamke 1959]
examples:
  match:
    - y = x*y' - x^2*y''/2 + y''^2
    - 4*y''^2 + 2*y'*(x + 1) = y''*(x + 1)^2 + 2*y
  reject:
    - y''^2 = x*y^2
