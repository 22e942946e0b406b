id: quadratic-force
name: Motion under a quadratic force
priority: 907
rank: 904
pattern: y'' = F(y)
form: y'' = a*y^2 + b*y + c
let:
  a: coeff(F, y, 2)
  b: coeff(F, y, 1)
  c: coeff(F, y, 0)
when: degree(F, y) = 2
because: the force is a quadratic in y
integrating_factor: y'
first_integral: y'^2/2 - int(F, y)
solution: y = 6*weierstrass_p(x + C2, (b^2 - 4*a*c)/12, C1)/a - b/(2*a)
advice: u = (2*a*y + b)/12 obeys the equation of Weierstrass's function, whose second invariant depends on the energy.
references: [NIST DLMF 23.3]
examples:
  match:
    - y'' = 6*y^2
    - y'' + a*(y - 1)^2 = b*y
  reject:
    - y'' = y^3 + y^2
