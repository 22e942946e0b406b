id: mu-yp-d
name: Integrating factor µ(y,y'), Case D
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 809
swap: mu-xp-d
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - y'' = a*(c + b*x + y)*(1 + y'^2)^(3/2)
    - 2*y'' = 4*a*y'^2*sqrt(4*y'^2 + 1)*(b*x + b + c + 2*y) + a*sqrt(4*y'^2 + 1)*(b*x + b + c + 2*y)
  reject:
    - y'' = x*y'^2 + y^2
