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
  side: either(1, -1)
  square: simplify((side*root(b^2 - 4*a*c) - b)/2)  # of the frequency
when:
  - elliptic(f^2, y)
  - degree(f^2, y) = 4
  - coeff(R, y, 1) = 0
because: the quartic has no repeated root, and is even about y = s
solution: y = s + root(c/square)*jacobi_sn(root(square)*x + C1, a*c/square^2)
advice: A scale of x and y gives Jacobi's equation u'^2 = (1 - u^2)*(1 - m*u^2).
references: [NIST DLMF 22.13]
examples:
  match:
    - y'^2 = (1 - y^2)*(1 - k^2*y^2)
    - y'^2 = y*(y - 2)*(y + 1)*(y - 3)
  reject:
    - y'^2 = (1 - y^2)^2
