id: painleve-3-transformed
name: Painlevé III in other variables
priority: 948
pattern: y'' = y'^2/y + b(x)*y' + F(x,y)
form: Painlevé III for u(t), with t = t(x) and y = lambda(x)*u
let:
  j: either(1, 2)
  k: either(1, 2)
  above: coeff(F, y, 1 + j)  # a multiple of m^2*(t/lambda)^j
  below: coeff(F, y, 1 - k)  # a multiple of m^2*(t*lambda)^k
  m: simplify(((above'/above - 2*b)/j + (below'/below - 2*b)/k)/2)  # t'/t
  ratio: root(part(above/m^2, x), j)
  time: root(ratio*root(part(below/m^2, x), k))
  scale: time/ratio
  alpha: simplify(coeff(F, y, 2)/(m^2*ratio))
  beta: simplify(coeff(F, y, 0)/(m^2*time*scale))
  gamma: simplify(coeff(F, y, 3)/(m*ratio)^2)
  delta: simplify(coeff(F, y, -1)/(m*time*scale)^2)
when:
  - depends(rhs, x)
  - diff(y*F, y, y, y, y, y) = 0
  - above*below != 0
  - m != 0
  - m' = b*m
  - (scale'/scale)' - b*scale'/scale = coeff(F, y, 1)
  - free(alpha*y^3 + beta*y + gamma*y^4 + delta, x)
  - any(time - x, scale - 1)
because: the coefficients are those of Painlevé III in the t and u that they show
change:
  t: time
  u: y/scale
  equation: u'' = u'^2/u - u'/t + (alpha*u^2 + beta)/t + gamma*u^3 + delta/u
  leads_to: painleve-3
advice: The highest and the lowest power of y show t and the scale of y.
references: [Ince 1926]
examples:
  match:
    - y*y'' = y'^2 + exp(x)*(a*y^3 + b*y) + exp(2*x)*(c*y^4 + d)
    - x*y*y'' = x*y'^2 - y*y' + x^2*y^3 + 1
  reject:
    - y*y'' = y'^2 + x*y^3 + y
