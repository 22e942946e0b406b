id: mu-xp-e
name: Integrating factor µ(x,y'), Case E
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 822
pattern: y'' = Phi(x,y,y')
# s(x) is the paper's p'(x), and W is the left side of (2.82). Here W_y' = 0 alone determines s.
unknowns: [s(x)]
let:
  U: diff(Phi, y)
  k: diff(U, y)/U
  Lambda: simplify(k^2*exp(simplify(k)*y)/U)
  Psi: simplify(Phi*Lambda - k*exp(simplify(k)*y))
  W: diff((y' + s)*Lambda, x) + (y' + s)*s*Lambda*simplify(k) + diff((y' + s)*Psi, y')
  q: eliminate(s, diff(W, y'))
  mu: complete((y' + q)*Lambda)
when:
  - U != 0
  - free(k, x, y, y')
  - k != 0
  - mu != 0
because: ∂Phi/∂y is exponential in y, and an algebraic condition gives µ up to a function of x
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.80)–(2.83) and Lemma 2"]
examples:
  match:
    - y'' = y'*(x*y' + 1)*(exp(y) - 2)/(x^2*y' + y' - 1)
    - 2*y'*y''*(x^2 + 2*x + 2) + y'*(2 - exp(2*y)) = y'' + 2*y'^2*(x + 1)*(exp(2*y) - 2)
  reject:
    - y'' = exp(y) + x^2*y'^2
