id: gambier-6
name: Second member of the Riccati chain, with a varying scale
priority: 886
pattern: y'' = (b(x) - 3*k(x)*y)*y' + F(x,y)
form: y'' = (b(x) - 3*k(x)*y)*y' - k^2*y^3 + (k*b - k')*y^2 + f(x)*y + g(x)
when:
  - k' != 0
  - diff(F, y, y) = 2*(k*b - k') - 6*k^2*y
because: the terms in y^2 and y^3 are those of the Riccati chain
change: {u: k*y, leads_to: riccati-chain}
advice: k*y is the logarithmic derivative of a solution of a linear equation of third order (Ince's VI).
references: [Ince 1926]
examples:
  match:
    - y'' + 3*x*y*y' + x^2*y^3 + y^2 = 0
    - y'' + 3*exp(x)*y*y' + exp(2*x)*y^3 = y' + x
  reject:
    - y'' + 3*x*y*y' + x^2*y^3 = 0
