id: mu-xp-c
name: Integrating factor µ(x,y'), Case C
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 826
pattern: y'' = Phi(x,y,y')
let:
  U: diff(Phi, y)
  H: diff(U, y)/U
  q: diff(H, x)/diff(H, y)
  mu: complete(part((y' + simplify(q))/U, y', y))
when:
  - U != 0
  - free(H, y')
  - depends(H, x, y)
  - free(q, y)
  - mu != 0
because: ∂Phi/∂y depends on y through y + p(x), and that gives µ up to a function of x
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.48)–(2.50) and Lemma 2"]
examples:
  match:
    - (x - y)*y'' = h(y')
    - 2*y''*(x - 2*y + 1) = h(2*y')
  reject:
    - y'' = (x + y)^3 + x
