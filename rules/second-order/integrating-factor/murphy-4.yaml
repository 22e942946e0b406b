id: murphy-4
name: Murphy's fourth family
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 855
pattern: y'' = P(x,y)*y' + Q(x,y)*y'^2
form: y'' = R_x*y' + R_y*y'^2
when:
  - depends(P, y)
  - diff(P, y) = diff(Q, x)
integrating_factor: 1/y'
advice: Divide by y' and integrate, to get log(y') = R + C.
references: [Murphy 1960, "Cheb-Terrab and Roche 1997, (117)"]
examples:
  match:
    - y'' = 2*x*y*y' + (x^2 + y)*y'^2
    - y'' = 2*y'^2*(x^2 + 2*x + 2*y + 1) + 4*y*y'*(x + 1)
  reject:
    - y'' = x*y*y' + y'^2
