id: mu-yp-e
name: Integrating factor µ(y,y'), Case E
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 807
swap: mu-xp-e
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - y'' = -y'^2*(y + y')*(exp(x) - 2)/(y^2 + 1 - y')
    - 2*y'*y'' + 4*y'^3*(2 - exp(x + 1)) = y''*(4*y^2 + 1) + 4*y*y'^2*(exp(x + 1) - 2)
  reject:
    - y'' = exp(x) + y^2
