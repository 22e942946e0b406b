id: damped-power-of-slope
name: Equation that a change of x makes separable in y and y'
priority: 593
rank: 862
pattern: y'' = h(x)*y' + f(x)*g(y)*y'^k
when: [not linear(rhs), "depends(rhs, x, y, y')", h != 0, k != 1, k != 2, f' = (2 - k)*h*f]
first_integral: y'^(2 - k)/f - (2 - k)*int(g, y)
advice: With t = ∫exp(∫h dx) dx as the variable, the term in y' and the factor f both go.
references: [Kamke 1959]
examples:
  match:
    - y'' = y'/x + x^2*g(y)
    - x*y'' + y' = x^2*y*y'^3
  reject:
    - y'' = y'/x + x*sin(y)
