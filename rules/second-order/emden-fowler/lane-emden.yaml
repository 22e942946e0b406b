id: lane-emden
name: Lane–Emden equation
odeadvisor: _Emden
priority: 932
pattern: y'' + 2/x*y' + y^n = 0
rescale: true
when: n*(n - 1) != 0
cases:
  - when: n = 5
    first_integral: x^3*(y'^2 + y^6/3) + x^2*y*y'
    particular_solution: y = 1/sqrt(1 + x^2/3)
    advice: The index 5 has a first integral, and an elementary solution that is regular at the centre.
  - change: {t: x*y'/y, u: x^2*y^(n - 1), equation: u' = -u*(2 + (n - 1)*t)/(u + t + t^2)}
label_only: true
advice: The indices 0, 1 and 5 have closed forms. For any other, t = x*y'/y and u = x^2*y^(n - 1) lower the order.
references: [Zwillinger 1997]
examples:
  match:
    - x^2*y'' + 2*x*y' + x^2*y^n = 0
    - x*y'' + 2*y' + 4*x*y^3 = 0
    - y'' + 2*y'/x + y^5 = 0
  reject:
    - x*y'' + 3*y' + x*y^5 = 0
