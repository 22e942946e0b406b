id: duffing-damped
name: Damped Duffing equation
priority: 934
pattern: y'' + delta*y' + alpha*y + beta*y^3 = 0
when: [delta != 0, beta != 0]
cases:
  - name: in its integrable case
    when: alpha = 2*delta^2/9
    first_integral: exp(4*delta*x/3)*((y' + delta*y/3)^2 + beta*y^4/2)
    advice: With t = exp(-delta*x/3) and u = y/t, it is u'' = -9*beta*u^3/delta^2.
  - change: {t: y, u: y'}
label_only: true
advice: The energy changes at the rate -delta*y'^2. As a function of y, the speed obeys an Abel equation.
references: [Zwillinger 1997]
examples:
  match:
    - y'' + y'/5 + y + y^3 = 0
    - m*y'' + c*y' = -y*(k + y^2)
    - y'' + 3*y' + 2*y + y^3 = 0
  reject:
    - y'' + y' + y + y^2 = 0
