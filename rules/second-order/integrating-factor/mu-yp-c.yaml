id: mu-yp-c
name: Integrating factor µ(y,y'), Case C
odeadvisor: ["_2nd_order, _reducible, _mu_y_y1"]
priority: 811
swap: mu-xp-c
form: y'' = Phi(x,y,y')
when:
  - depends(rhs, x)
  - not linear(rhs)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, §2.3"]
examples:
  match:
    - (x - y)*y'' = h(y')
    - 2*y''*(x - 2*y + 1) = h(2*y')
  reject:
    - y'' = (x + y)^3 + x
