id: mu-xp-d
name: Integrating factor µ(x,y'), Case D
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 824
pattern: y'' = Phi(x,y,y')
# s(x) is the paper's p'(x). W is the left side of (2.62), which equals p(x) plus a constant.
unknowns: [s(x)]
let:
  U: diff(Phi, y)
  Lambda: simplify(1/U)
  Psi: simplify(Phi/U - y)
  W: diff((y' + s)*Lambda, x) + diff((y' + s)*Psi, y')
  q: eliminate(s, diff(W, y'), diff(W, x) - s)
  mu: complete((y' + q)*Lambda)
when:
  - U != 0
  - free(U, y)
  - not linear(Phi)
  - mu != 0
because: Phi is linear in y, and the condition of exactness has a solution in x and y'
integrating_factor: mu
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.60)–(2.64) and Lemma 2"]
examples:
  match:
    - y'' = a*(c + b*x + y)*(1 + y'^2)^(3/2)
    - 2*y'' = 4*a*y'^2*sqrt(4*y'^2 + 1)*(b*x + b + c + 2*y) + a*sqrt(4*y'^2 + 1)*(b*x + b + c + 2*y)
  reject:
    - y'' = y*y'^2 + x^2
