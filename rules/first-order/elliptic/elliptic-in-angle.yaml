id: elliptic-in-angle
name: Elliptic quadrature in a circular function of y
priority: 966
pattern: y' = f(y)
form: u'^2 = R(u), where u is the cosine, sine or half tangent of a linear function of y, and R is a cubic or a quartic
let:
  v: arguments(f^2, y)
  w: either(-cos(v), sin(v), tan(v), tan(v/2))
  R: in_terms_of((f*diff(w, y))^2, y, w)
  inverse: solve(w - u, y)
when:
  - period(f^2, y) != 0
  - degree(v, y) = 1
  - f(y + 2*pi/diff(v, y))^2 = f^2
  - elliptic(R, y)
because: R has no repeated root
change: {y: inverse, equation: "u' = sqrt(at(R, y, u))"}
advice: The cosine, the sine or the tangent of half the angle is an elliptic function.
references: [Kamke 1959]
examples:
  match:
    - y'^2 = a + sin(y) + cos(2*y)
    - y'^2 = 1 + sin(y)^4
    - y'^2 = 3 + sin(y) + sin(2*y)
    - sin(y)^2*y'^2 = (a - cos(y))*sin(y)^2 - 1
  reject:
    - y'^2 = 2 + sin(y)*cos(2*y)
