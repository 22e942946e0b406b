id: riccati-chain
name: Second member of the Riccati chain
odeadvisor: ["_2nd_order, _with_potential_symmetries"]
priority: 885
pattern: y'' = (a(x) - 3*k*y)*y' - k^2*y^3 + f(x)*y^2 + b(x)*y + c(x)
when: [k != 0, f = k*a]
change:
  y: u'/(k*u)
  equation: u''' = a*u'' + b*u' + k*c*u
advice: y = u'/(k*u) gives a linear equation of third order.
references: [Ince 1926]
examples:
  match:
    - y'' + (3*y + f(x))*y' + y^3 + f(x)*y^2 = 0
    - y'' + y'*(6*y + f(x + 1)) + 2*y^2*(2*y + f(x + 1)) = 0
  reject:
    - y'' + 3*y*y' + 2*y^3 = 0
