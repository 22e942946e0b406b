id: mu-yp-b
name: Integrating factor µ(y,y'), Case B
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 813
swap: mu-xp-b
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - y'' = -x*(1 + y'^2)^(3/2)
    - 2*y'' + 4*y'^2*(x + 1)*sqrt(4*y'^2 + 1) + (x + 1)*sqrt(4*y'^2 + 1) = 0
  reject:
    - y'' = y^2 + x
