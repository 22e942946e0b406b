id: mu-yp-a
name: Integrating factor µ(y,y'), Case A
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 815
swap: mu-xp-a
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - y'' = -y'^2*(y^2*x + x^2*y*y')
    - y'' + 8*y*y'^3*(x + 1)^2 + 8*y^2*y'^2*(x + 1) = 0
  reject:
    - y'' = y*y' + y^3
