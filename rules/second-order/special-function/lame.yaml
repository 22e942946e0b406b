id: lame
name: Lamé equation
priority: 944
pattern: y'' = (l*m*jacobi_sn(x, m)^2 - h)*y
rescale: true
form: y'' = (n*(n + 1)*m*jacobi_sn(x, m)^2 - h)*y
let:
  n: (root(1 + 4*l) - 1)/2
when:
  - linear(rhs)
  - l*m != 0
because: n*(n + 1)*m ≠ 0
cases:
  - when: [n = 1, h = 1 + m]
    homogeneous_solution: jacobi_sn(x, m)
  - when: [n = 1, h = 1]
    homogeneous_solution: jacobi_cn(x, m)
  - when: [n = 1, h = m]
    homogeneous_solution: jacobi_dn(x, m)
  - when: [n = 2, h = 4 + m]
    homogeneous_solution: jacobi_sn(x, m)*jacobi_cn(x, m)
  - when: [n = 2, h = 1 + 4*m]
    homogeneous_solution: jacobi_sn(x, m)*jacobi_dn(x, m)
  - when: [n = 2, h = 1 + m]
    homogeneous_solution: jacobi_cn(x, m)*jacobi_dn(x, m)
  - advice: For whole n, 2*n + 1 values of h have a solution that is a polynomial in sn, cn and dn.
advice: One solution is a Lamé polynomial, and reduction of order gives the other.
references: [NIST DLMF 29.2]
examples:
  match:
    - y'' = (n*(n + 1)*k^2*jacobi_sn(x, k^2)^2 - h)*y
    - y'' + 4*jacobi_cn(2*x, 1/2)^2*y = 0
  reject:
    - y'' = jacobi_sn(x, 1/2)*y
