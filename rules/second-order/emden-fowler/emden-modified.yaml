id: emden-modified
name: Modified Emden equation
odeadvisor: ["_Emden, _modified"]
priority: 920
pattern: y'' + a(x)*y' + y^n = 0
when: [a != 0, n*(n - 1) != 0]
cases:
  - let:
      w: exp(2*(n + 1)/(n + 3)*int(a, x))
    when: [n != -1, (n + 3)*a' = (1 - n)*a^2]
    first_integral: w*(y'^2 + 4*a*y*y'/(n + 3) + 2*y^(n + 1)/(n + 1))
    advice: For this a(x) it has a first integral that is quadratic in y'.
  - advice: It has a first integral for special a(x) only, such as (n + 3)/((n - 1)*x).
label_only: true
references: [Zwillinger 1997]
examples:
  match:
    - y'' + a(x)*y' + y^n = 0
    - (x + 1)*(y'' + y^3) = -3*y'
  reject:
    - y'' + y*y' + y^3 = 0
