id: mu-yp-f
name: Integrating factor µ(y,y'), Case F
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 805
swap: mu-xp-f
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - y'' = y'^3*((exp(x + y^2) + 1)*(1/y' + 2*y - 3) + 2)
    - y'' + 4*y'^3*(-4*y*exp(x + 4*y^2 + 1) - 4*y + 3*exp(x + 4*y^2 + 1) + 1) = 2*y'^2*(exp(x + 4*y^2 + 1) + 1)
  reject:
    - y'' = exp(x) + y^2
