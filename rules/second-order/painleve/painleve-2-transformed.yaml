id: painleve-2-transformed
name: Painlevé II in other variables
priority: 948
pattern: y'' = b(x)*y' + F(x,y)
form: u'' = 2*u^3 + t*u + alpha, with t = t(x) and y = lambda(x)*u + mu(x)
let:
  f3: coeff(F, y, 3)
  mu: simplify(-coeff(F, y, 2)/(3*f3))
  r: (b + f3'/f3)/3  # t''/t'
  l: r - f3'/(2*f3)  # lambda'/lambda
  N: simplify(at(diff(F, y), y, mu) - l' - l^2 + b*l)  # t*t'^2
  M: simplify(N' - 2*r*N)  # t'^3
  speed: root(M, 3)
  scale: speed*root(2/f3)
  alpha: simplify((at(F, y, mu) + b*mu' - mu'')/(scale*speed^2))
  time: N/speed^2
  w: (y - mu)/scale
when:
  - depends(rhs, x)
  - degree(F, y) = 3
  - M != 0
  - M' = 3*r*M
  - free(alpha, x)
  - any(time - x, w - y)
because: in the variables that make the force 2*u^3 + S(t)*u + T(t), S is linear in t and T is constant
change: {t: time, u: w, equation: u'' = 2*u^3 + t*u + alpha, leads_to: painleve-2}
advice: A linear change of y and a change of x give Painlevé II, with no quadrature.
references: [Ince 1926]
examples:
  match:
    - y'' = 2*(y - x)^3 + x*(y - x) + a
    - x*y'' = y' + 4*x^3*(2*y^3 + x^2*y)
  reject:
    - y'' = 2*y^3 + x*y + x
