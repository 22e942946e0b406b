id: weierstrass-transformed
name: Weierstrass equation in other variables
priority: 897
pattern: y'' = b(x)*y' + f2(x)*y^2 + f1(x)*y + f0(x)
form: u'' = 6*u^2 - g2/2, with t = t(x) and y = lambda(x)*u + mu(x)
let:
  r: (b + 2*f2'/f2)/5  # t''/t'
  l: 2*r - f2'/f2  # lambda'/lambda
  mu: simplify((l' + l^2 - b*l - f1)/(2*f2))
  N: simplify(f2*(f2*mu^2 + f1*mu + f0 + b*mu' - mu'')/6)
  speed: exp(int(r, x))
  g2: simplify(-2*N/speed^4)
when:
  - f2 != 0
  - any(b, f2', mu')
  - N' = 4*r*N
  - free(g2, x)
because: in the variables that make the force 6*u^2 + S(t), S is constant
change:
  t: int(speed, x)
  u: f2*(y - mu)/(6*speed^2)
  equation: u'' = 6*u^2 - g2/2
advice: A linear change of y and a change of x leave the equation of Weierstrass's function.
references: [Ince 1926]
examples:
  match:
    - y'' = 6*(y + x^2)^2
    - x*y'' = y' + 24*x^3*y^2
  reject:
    - y'' = 6*x*y^2
