id: linear-in-slope-squared
name: Third-order equation that is linear in y'^2 as a function of y
priority: 592
rank: 879
pattern: y''' = f(y)*y'*y'' + g(y)*y'^3 + h(y)*y'
when: not linear(rhs)
change: {t: y, u: y'^2, equation: u'' = f(t)*u' + 2*g(t)*u + 2*h(t)}
advice: With y as the variable, u = y'^2 obeys a linear equation.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = g(y)*y'^3 + h(y)*y'
    - y*y''' + y'*y'' = y^2*y'
  reject:
    - y''' = y*y'^2 + y'
