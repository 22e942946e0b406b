id: cubic-force
name: Motion under a cubic force
priority: 906
pattern: y'' = F(y)
form: y'' = a*y^3 + b*y^2 + c*y + d
let:
  a: coeff(F, y, 3)
  f0: F(C1)
  f1: F'(C1)
  f2: F''(C1)
when: degree(F, y) = 3
because: the force is a cubic in y
integrating_factor: y'
first_integral: y'^2/2 - int(F, y)
solution: y = C1 + 6*f0/(12*weierstrass_p(x + C2, (f1^2 - 2*f0*f2)/12, (3*f0*f1*f2 - f1^3 - 27*a*f0^2)/216) - f1)
advice: Measured from a turning point C1, the reciprocal of y is a Weierstrass function.
references: [Kamke 1959]
examples:
  match:
    - y'' = y^3 + 1
    - y'' + a*(y - 1)^3 + b*y^2 = 0
  reject:
    - y'' = y^4 + 1
