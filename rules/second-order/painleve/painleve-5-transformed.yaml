id: painleve-5-transformed
name: Painlevé V in another independent variable
priority: 948
pattern: y'' = (1/(2*y) + 1/(y - 1))*y'^2 + b(x)*y' + F(x,y)
form: Painlevé V for y(t), with t = t(x)
let:
  K: simplify(y*(y - 1)*F)
  A: coeff(K, y, 5)  # alpha*m^2
  B: -at(K, y, 0)  # beta*m^2
  H: at(K, y, 1)/2  # delta*t^2*m^2
  G: simplify((K - (y - 1)^3*(A*y^2 + B) - H*y^2*(y + 1))/(y^2*(y - 1)))  # gamma*t*m^2
  k: either(1, 2)
  telling: (2 - k)*G + (k - 1)*H
  m: simplify((telling'/telling - 2*b)/k)  # t'/t
  time: root(part(telling/m^2, x), k)
  alpha: simplify(A/m^2)
  beta: simplify(B/m^2)
  gamma: simplify(G/(time*m^2))
  delta: simplify(H/(time*m)^2)
when:
  - depends(rhs, x)
  - diff(K, y, y, y, y, y, y) = 0
  - free(G, y)
  - telling != 0
  - m != 0
  - m' = b*m
  - free(alpha + beta*y + gamma*y^2 + delta*y^3, x)
  - time != x
because: the coefficients are those of Painlevé V in the t that they show
change:
  t: time
  equation: >-
    u'' = (1/(2*u) + 1/(u - 1))*u'^2 - u'/t + (u - 1)^2*(alpha*u + beta/u)/t^2
    + gamma*u/t + delta*u*(u + 1)/(u - 1)
  leads_to: painleve-5
advice: The terms that are singular at y = 1, or linear in y, show t.
references: [Ince 1926]
examples:
  match:
    - y'' = (3*y - 1)/(2*y*(y - 1))*y'^2 + a*y*(y - 1)^2 + exp(x)*y
    - y'' = (3*y - 1)/(2*y*(y - 1))*y'^2 - y'/x + x^2*y*(y + 1)/(y - 1)
  reject:
    - y'' = (3*y - 1)/(2*y*(y - 1))*y'^2 + x*y
