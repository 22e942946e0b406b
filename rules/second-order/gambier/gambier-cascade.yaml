id: gambier-cascade
name: Gambier's equation
priority: 868
pattern: y'' = n*y'^2/y + B(x,y)*y' + F(x,y)
form: y' = -k(x)*y^2 + u*y - s(x), where u obeys a Riccati equation of its own
let:
  b: coeff(B, y, 0)
  k: solve((n - 2)*y^2 - coeff(B, y, 1)*y + coeff(F, y, 3), y)
  s: solve(n*y^2 - coeff(B, y, -1)*y + coeff(F, y, -1), y)
when:
  - n != 0
  - diff(y*B, y, y, y) = 0
  - diff(y*F, y, y, y, y, y) = 0
  - any(k, s)
  - coeff(B, y, 1) = (2*n - 3)*k
  - coeff(F, y, 2) = b*k - k'
  - coeff(B, y, -1) = (2*n - 1)*s
  - coeff(F, y, 0) = b*s - s'
because: the derivative of u along solutions does not depend on y
change: {u: (y' + k*y^2 + s)/y}
advice: Solve one Riccati equation for u, and then one for y (Ince's XIV, XXIV, XXVII and XXXII).
references: [Ince 1926]
examples:
  match:
    - 2*y*y'' = y'^2 - 4*y^2*y' - y^4 + x*y^2 - 1
    - y*y'' = y'^2 + (f(x)*y^2 + g(x))*y' + f'(x)*y^3 - g'(x)*y
  reject:
    - 2*y*y'' = y'^2 - 4*y^2*y' - y^4 + y^3 + y
