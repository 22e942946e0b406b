id: painleve-6-transformed
name: Painlevé VI in another independent variable
priority: 948
pattern: y'' = a(x,y)*y'^2 + b(x,y)*y' + F(x,y)
form: Painlevé VI for y(t), with t = t(x)
let:
  pole: y - 1/(2*a - 1/y - 1/(y - 1))
  s: simplify(pole)
  K: simplify(F*(s*(s - 1)/s')^2/(y*(y - 1)*(y - s)))
  beta: simplify(at(K*y^2, y, 0)/s)
  gamma: simplify(at(K*(y - 1)^2, y, 1)/(s - 1))
  delta: simplify(at(K*(y - s)^2, y, s)/(s*(s - 1)))
  alpha: simplify(K - beta*s/y^2 - gamma*(s - 1)/(y - 1)^2 - delta*s*(s - 1)/(y - s)^2)
when:
  - depends(rhs, x)
  - depends(a, x, y)
  - free(pole, y)
  - b = s''/s' - s'*(1/s + 1/(s - 1) + 1/(y - s))
  - free(alpha, x, y)
  - free(beta + gamma*y + delta*y^2, x)
  - s != x
because: the coefficients are those of Painlevé VI in the t that they show
change:
  t: s
  equation: >-
    u'' = (1/u + 1/(u - 1) + 1/(u - t))*u'^2/2 - (1/t + 1/(t - 1) + 1/(u - t))*u'
    + u*(u - 1)*(u - t)/(t^2*(t - 1)^2)*(alpha + beta*t/u^2 + gamma*(t - 1)/(u - 1)^2 + delta*t*(t - 1)/(u - t)^2)
  leads_to: painleve-6
advice: t is the place of the moving pole in the coefficient of y'^2.
references: [Ince 1926]
examples:
  match:
    - y'' = (1/y + 1/(y - 1) + 1/(y + x))*y'^2/2 - (1/x + 1/(x + 1) - 1/(y + x))*y'
    - y'' = (1/y + 1/(y - 1) + 1/(y - exp(x)))*y'^2/2 - exp(x)*(1/(exp(x) - 1) + 1/(y - exp(x)))*y' + y*(y - 1)*(y - exp(x))/(exp(x) - 1)^2
  reject:
    - y'' = (1/y + 1/(y - 1) + 1/(y - x^2))*y'^2/2 - y'/x
