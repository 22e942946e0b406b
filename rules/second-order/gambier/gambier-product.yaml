id: gambier-product
name: Equation for a product of two solutions of a linear equation
priority: 480
pattern: y'' = n*y'^2/y + b(x)*y' + F(x,y)
form: y'' = n*y'^2/y + b(x)*y' + f(x)*y + g(x)*y^(4*n - 3), with g' = 2*b*g
let:
  f: simplify((y*diff(F, y) - (4*n - 3)*F)/(4*(1 - n)*y))
  g: simplify((F - f*y)/y^(4*n - 3))
  q: 2*(1 - n)*f
when:
  - n != 1
  - free((y*diff(F, y) - (4*n - 3)*F)/y, y)
  - g != 0
  - g' = 2*b*g
because: g' = 2*b*g
change:
  y: (4*(1 - n)*g*u^2/(2*u*u'' - u'^2 - 2*b*u*u' - 2*q*u^2))^(1/(4*(1 - n)))
  equation: u''' = 3*b*u'' + (b' - 2*b^2 + 2*q)*u' + (q' - 2*b*q)*u
advice: y^(2 - 2*n) obeys a linear equation of third order, the symmetric square of one of second order.
references: [Ince 1926, Pinney 1950]
examples:
  match:
    - 2*y*y'' = y'^2 + f(x)*y^2 + a
    - y'' = y' + f(x)*y + exp(2*x)/y^3
  reject:
    - 2*y*y'' = y'^2 + f(x)*y^2 + x
