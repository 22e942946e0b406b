id: gambier-miura
name: Painlevé–Gambier equation with a Riccati factor
priority: 867
pattern: y'' = n*y'^2/y + B(x,y)*y' + F(x,y)
form: y' = -k(x)*y^2 + u*y - s(x), where u' is linear in y or in 1/y
let:
  b: coeff(B, y, 0)
  k: solve((n - 2)*y^2 - coeff(B, y, 1)*y + coeff(F, y, 3), y)
  s: solve(n*y^2 - coeff(B, y, -1)*y + coeff(F, y, -1), y)
  # The coefficients of y and of 1/y in u', with y' standing for u
  above: (coeff(B, y, 1) - (2*n - 3)*k)*y' + coeff(F, y, 2) - b*k + k'
  below: (coeff(B, y, -1) - (2*n - 1)*s)*y' + coeff(F, y, 0) - b*s + s'
when:
  - (n - 1)*(2*n - 1)*(3*n - 2)*(4*n - 3)*(5*n - 4) = 0
  - diff(y*B, y, y, y) = 0
  - diff(y*F, y, y, y, y, y) = 0
  - any(k, s)
  - above*below = 0
  - any(above, below)
because: n is one of 1/2, 2/3, 3/4, 4/5 and 1, and the derivative of u lacks its term in y or that in 1/y
change: {u: (y' + k*y^2 + s)/y}
advice: >-
  y is rational in u and u', and u obeys a simpler equation of second order
  (Ince's XV, XVI, XXV, XXVI, XXVIII and XXXIV to XXXVI).
references: [Ince 1926]
examples:
  match:
    - 2*y*y'' = y'^2 + 8*a*y^3 - 2*x*y^2 - 1
    - y*y'' = y'^2 - f(x)*y' + y^3 + f'(x)*y
  reject:
    - 2*y*y'' = y'^2 + 8*y^3 - 2*x*y^2 - x
