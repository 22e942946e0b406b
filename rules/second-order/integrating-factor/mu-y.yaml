id: mu-y
name: Integrating factor µ(y)
odeadvisor: ["_2nd_order, _reducible, _mu_xy", "_2nd_order, _reducible, _mu_y_y1"]
priority: 848
pattern: y'' = a(y)*y'^2 + b(x,y)*y' + c(x,y)
when:
  - a != 0
  - diff(b, x) = diff(c, y) - a*c
integrating_factor: exp(-int(a, y))
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1997, (108)"]
examples:
  match:
    - y'' - y'^2/y + sin(x)*y*y' + cos(x)*y^2 = 0
    - y*y'' + 2*y^2*y'*sin(x + 1) + 2*y^3*cos(x + 1) = y'^2
  reject:
    - y*y'' = y'^2 + y^3
