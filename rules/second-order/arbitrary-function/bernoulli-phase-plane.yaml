id: bernoulli-phase-plane
name: Bernoulli equation for y' as a function of y
priority: 593
rank: 879
pattern: y'' = f(y)*y'^2 + g(y)*y'^k
let:
  w: exp((k - 2)*int(f, y))
when: [f*g != 0, k != 0, k != 2]
first_integral: w*y'^(2 - k) + (k - 2)*int(g*w, y)
label_only: true
advice: As a function of y, y'^(2 - k) obeys a linear equation.
references: [Kamke 1959]
examples:
  match:
    - y'' = f(y)*y'^2 + g(y)*y'^n
    - y*y'' = y'^2*(1 + y^2*y')
  reject:
    - y'' = y*y'^2 + y'^3 + y
