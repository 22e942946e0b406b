id: lame-weierstrass
name: Lamé equation in Weierstrass's form
priority: 944
pattern: y'' = (l*weierstrass_p(x, g2, g3) + B)*y
rescale: true
form: y'' = (n*(n + 1)*weierstrass_p(x, g2, g3) + B)*y
let:
  n: (root(1 + 4*l) - 1)/2
  wp: weierstrass_p(x, g2, g3)
when:
  - linear(rhs)
  - l != 0
because: n*(n + 1) ≠ 0
cases:
  - when: [n = 1, g3 = 4*B^3 - g2*B]
    homogeneous_solution: sqrt(wp - B)
  - when: [n = 2, g2 = B^2/3]
    homogeneous_solution: wp - B/6
  - advice: With t = weierstrass_p(x, g2, g3) it takes its algebraic form, a Heun equation.
advice: One solution is a Lamé function, and reduction of order gives the other.
references: [NIST DLMF 29.2]
examples:
  match:
    - y'' = (6*weierstrass_p(x, a, b) + c)*y
    - y''/y + 4 = 2*weierstrass_p(x + 1, 4, 1)
  reject:
    - y'' = x*weierstrass_p(x, 4, 1)*y
