id: mu-xp-b
name: Integrating factor µ(x,y'), Case B
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 828
pattern: y'' = Phi(x,y,y')
# Either G_yy = 0, or G_xy = 0 and the numerator of U has the factor y'.
let:
  U: diff(Phi, y)
  w: either(1, y')
  mu: complete(part(w/U, y', y))
when:
  - U != 0
  - not linear(Phi)
  - free(diff(U, y)/U, y')
  - mu != 0
because: ∂Phi/∂y is a function of x and y times one of x and y', which gives µ up to a function of x
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, Case B and Lemma 2"]
examples:
  match:
    - y'' = a*y*(1 + y'^2)^(3/2)
    - y'*y'' + x*y' + y = 0
  reject:
    - y'' = y^2 + x
