id: mu-xp-f
name: Integrating factor µ(x,y'), Case F
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 820
pattern: y'' = Phi(x,y,y')
# As Case E, but W_y' = 0 is only a differential equation for s. The second equation is (2.94): W*exp(k*p) is constant.
unknowns: [s(x)]
let:
  U: diff(Phi, y)
  k: diff(U, y)/U
  Lambda: simplify(k^2*exp(simplify(k)*y)/U)
  Psi: simplify(Phi*Lambda - k*exp(simplify(k)*y))
  W: diff((y' + s)*Lambda, x) + (y' + s)*s*Lambda*simplify(k) + diff((y' + s)*Psi, y')
  q: eliminate(s, diff(W, y'), diff(W, x) + simplify(k)*s*W)
  mu: complete((y' + q)*Lambda)
when:
  - U != 0
  - free(k, x, y, y')
  - k != 0
  - depends(Lambda, y')
  - free(diff(W, y')/diff(Lambda, y'), y')
  - mu != 0
because: ∂Phi/∂y is exponential in y, and two differential conditions give µ up to a function of x
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.91)–(2.94) and Lemma 2"]
examples:
  match:
    - y'' = -(exp(y + x^2) + 1)*(y' + 2*x - 3) - 2
    - 3*y'' + 6*y'*(exp(4*x^2 + 3*y) + 1) + 4*(4*x*exp(4*x^2 + 3*y) + 4*x - 3*exp(4*x^2 + 3*y) - 1) = 0
  reject:
    - y'' = y'*(x*y' + 1)*(exp(y) - 2)/(x^2*y' + y' - 1)
