id: mu-xp-a
name: Integrating factor µ(x,y'), Case A
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 830
pattern: y'' = Phi(x,y,y')
# U = -(G_xy + G_yy*y')/F_y', so H is a Möbius function of y' whose pole shows the factor that holds both y and y'.
let:
  U: diff(Phi, y)
  H: diff(U, y)/U
  pole: -2*diff(H, y')/diff(H, y', y')
  mu: complete(part(pole/U, y', y))
when:
  - U != 0
  - depends(H, y')
  - diff(pole, y') = 1
  - free(diff(pole/U, y')*U/pole, y)
  - mu != 0
because: ∂Phi/∂y has a factor that holds both y and y', which gives µ up to a function of x
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.36) and Lemma 2"]
examples:
  match:
    - y'*y'' = x^2*y*y' + x*y^2
    - y'*y'' = y*y'*(x + 1)^2 + y^2*(x + 1)
  reject:
    - y'' = y*y' + y^3
