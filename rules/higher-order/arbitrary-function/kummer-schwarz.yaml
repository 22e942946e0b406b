id: kummer-schwarz
name: Kummer–Schwarz equation
priority: 592
rank: 920
pattern: y''' = 3*y''^2/(2*y') + f(x)*y' + g(y)*y'^3
cases:
  - when: g = 0
    change: {u: y''/y', equation: u' = u^2/2 + f(t)}
    advice: u = y''/y' obeys a Riccati equation, so y is the quotient of two solutions of w'' + f*w/2 = 0.
  - when: f = 0
    change: {t: y, u: y''/y'^2, equation: u' = g(t) - u^2/2}
    advice: As a function of y, u = y''/y'^2 obeys a Riccati equation.
  - advice: y is the change of variable that carries w'' + f*w/2 = 0 to w'' - g*w/2 = 0.
references: [Kamke 1959]
examples:
  match:
    - y''' = 3*y''^2/(2*y') + x*y'
    - 2*y'*y''' - 3*y''^2 = y*y'^4
    - 2*y'*y''' - 3*y''^2 = y*y'^4 + x*y'^2
  reject:
    - y'*y''' = 3*y''^2
