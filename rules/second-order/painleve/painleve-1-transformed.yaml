id: painleve-1-transformed
name: Painlevé I in other variables
priority: 948
pattern: y'' = b(x)*y' + f2(x)*y^2 + f1(x)*y + f0(x)
form: u'' = 6*u^2 + t, with t = t(x) and y = lambda(x)*u + mu(x)
let:
  r: (b + 2*f2'/f2)/5  # t''/t'
  l: 2*r - f2'/f2  # lambda'/lambda
  mu: simplify((l' + l^2 - b*l - f1)/(2*f2))
  N: simplify(f2*(f2*mu^2 + f1*mu + f0 + b*mu' - mu'')/6)  # t*t'^4
  M: simplify(N' - 4*r*N)  # t'^5
  speed: root(M, 5)
  time: N/speed^4
  w: f2*(y - mu)/(6*speed^2)
when:
  - depends(rhs, x)
  - f2 != 0
  - M != 0
  - M' = 5*r*M
  - any(time - x, w - y)
because: in the variables that make the force 6*u^2 + S(t), S is linear in t and not constant
change: {t: time, u: w, equation: u'' = 6*u^2 + t, leads_to: painleve-1}
advice: A linear change of y and a change of x give Painlevé I, with no quadrature.
references: [Ince 1926]
examples:
  match:
    - y'' = 6*(y + x)^2 + x
    - y'' + y' = (6*y^2*exp(2*x) + exp(x))*exp(x)
  reject:
    - y'' = 6*(y + x)^2 + x^2
