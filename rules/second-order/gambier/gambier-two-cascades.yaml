id: gambier-two-cascades
name: Gambier's equation with two Riccati cascades
priority: 478
pattern: y'' = y'^2/(2*y) + (b(x) - 2*k(x)*y)*y' + F(x,y)
form: y'' = y'^2/(2*y) + (b - 2*k*y)*y' - k^2*y^3/2 + (b*k - k')*y^2 + 2*q(x)*y - s(x)^2/(2*y), with s' = b*s
let:
  q: coeff(F, y, 1)/2
  s: root(-2*coeff(F, y, -1))
  g: 2/(k*s)
  # With L = D^2 - b*D - q, both u + v and u - v solve equations of second order: v = g*L(u) and u = g*L(v).
  Lu: u'' - b*u' - q*u
  Lu1: u''' - b*u'' - (b' + q)*u' - q'*u
  Lu2: u'''' - b*u''' - (2*b' + q)*u'' - (b'' + 2*q')*u' - q''*u
  v: g*Lu
  v1: g'*Lu + g*Lu1
  v2: g''*Lu + 2*g'*Lu1 + g*Lu2
when:
  - k*s != 0
  - F = -k^2*y^3/2 + (b*k - k')*y^2 + 2*q*y - s^2/(2*y)
  - s' = b*s
because: both (y' + k*y^2 + s)/y and (y' + k*y^2 - s)/y obey Riccati equations
change:
  y: s*(u^2 - v^2)/(2*(u*v1 - u'*v))
  equation: g*(v2 - b*v1 - q*v) = u
advice: y is rational in a solution of a linear equation of fourth order (Ince's XXVII with m = 2).
references: [Ince 1926]
examples:
  match:
    - 2*y*y'' = y'^2 - 4*y^2*y' - y^4 - f(x)*y^2 - 1
    - 2*y*y'' = y'^2 + 2*(1 - 2*x*y)*y*y' - x^2*y^4 + 2*(x - 1)*y^3 - exp(2*x)
  reject:
    - 2*y*y'' = y'^2 - 4*y^2*y' - y^4 - x
