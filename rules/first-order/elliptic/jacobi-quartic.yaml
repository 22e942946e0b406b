id: jacobi-quartic
name: Elliptic quadrature of an even quartic
priority: 969
pattern: y' = f(y)
form: y'^2 = a*(y - s)^4 + b*(y - s)^2 + c
let:
  s: -coeff(f^2, y, 3)/(4*coeff(f^2, y, 4))
  R: at(f^2, y, y + s)
  a: coeff(R, y, 4)
  b: coeff(R, y, 2)
  c: coeff(R, y, 0)
  d: root(b^2 - 4*a*c)
when:
  - elliptic(f^2, y)
  - degree(f^2, y) = 4
  - coeff(R, y, 1) = 0
because: the quartic has no repeated root, and is even about y = s
cases:
  - when: [negative(a), negative(-c)]
    solution: y = s + root(-(b + d)/(2*a))*jacobi_cn(root(d)*x + C1, (b + d)/(2*d))
  - when: [negative(-a), negative(c)]
    solution: y = s + root((d - b)/(2*a))/jacobi_cn(root(d)*x + C1, (b + d)/(2*d))
  - when: [negative(a), negative(c)]
    solution: y = s + root(-(b + d)/(2*a))*jacobi_dn(root((b + d)/2)*x + C1, 2*d/(b + d))
  - when: [negative(-a), negative(b^2 - 4*a*c)]
    solution: y = s + root(c/a, 4)*tan(jacobi_am(2*root(a*c, 4)*x + C1, 1/2 - b/(4*root(a*c)))/2)
  - when: [negative(-a), negative(-b), negative(-c), not negative(b^2 - 4*a*c)]
    solution: y = s + root(2*c/(b + d))*tan(jacobi_am(root((b + d)/2)*x + C1, 2*d/(b + d)))
  - let:
      side: either(1, -1)
      square: simplify((side*d - b)/2)
    solution: y = s + root(c/square)*jacobi_sn(root(square)*x + C1, a*c/square^2)
advice: A scale of x and y gives the equation of one of Jacobi's functions; the signs of a, b and c decide which is real.
references: [NIST DLMF 22.13]
examples:
  match:
    - y'^2 = (1 - y^2)*(1 - k^2*y^2)
    - y'^2 = y*(y - 2)*(y + 1)*(y - 3)
    - y'^2 = 1 - y^4
    - y'^2 = y^4 - 1
    - y'^2 = (y^2 - 1)*(4 - y^2)
    - y'^2 = y^4 + y^2 + 1
    - y'^2 = (y^2 + 1)*(y^2 + 4)
  reject:
    - y'^2 = (1 - y^2)^2
