id: painleve-4-transformed
name: Painlevé IV in other variables
priority: 948
pattern: y'' = y'^2/(2*y) + b(x)*y' + F(x,y)
form: Painlevé IV for u(t), with t = t(x) and y = lambda(x)*u
let:
  f3: coeff(F, y, 3)
  r: b/2 + f3'/(4*f3)  # t''/t'
  l: b - r  # lambda'/lambda
  side: either(1, -1)
  ratio: side*root(3/(2*f3))  # lambda/t'
  N: ratio*coeff(F, y, 2)/4  # t*t'
  M: simplify(N' - r*N)  # t'^2
  time: N/root(M)
  scale: ratio*root(M)
  alpha: simplify(N^2/M - (coeff(F, y, 1) - l' - l^2/2 + b*l)/(2*M))
  beta: simplify(coeff(F, y, -1)/(ratio*M)^2)
when:
  - depends(rhs, x)
  - degree(y*F, y) = 4
  - coeff(F, y, 0) = 0
  - M != 0
  - M' = 2*r*M
  - not negative(M)
  - free(alpha + beta*y, x)
  - any(time - x, scale - 1)
because: the coefficients are those of Painlevé IV in the t and u that they show
change:
  t: time
  u: y/scale
  equation: u'' = u'^2/(2*u) + 3*u^3/2 + 4*t*u^2 + 2*(t^2 - alpha)*u + beta/u
  leads_to: painleve-4
advice: The coefficients of y^3 and y^2 show t and the scale of y.
references: [Ince 1926]
examples:
  match:
    - 2*y*y'' = y'^2 + 12*y^4 - 16*x*y^3 + 4*x^2*y^2 + 1
    - 2*y*y'' = y'^2 + 2*y*y' + exp(2*x)*(3*y^4 + 8*exp(x)*y^3 + 4*exp(2*x)*y^2 + b)
  reject:
    - 2*y*y'' = y'^2 + 3*y^4 + 8*x*y^3 + 4*x*y^2
