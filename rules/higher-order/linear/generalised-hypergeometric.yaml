id: generalised-hypergeometric
name: Generalised hypergeometric equation
priority: 750
order: 3+
form: (θ - b1)...(θ - bn)*w = z*(θ + a1)...(θ + ap)*w, with θ = z*d/dz and y a multiple of w
let:
  z: hypergeometric_argument(x)
  F: hypergeometric_basis(z)
when:
  - linear(rhs)
  - depends(z, x)
because: in the variable z, and up to a factor, its series obey a recurrence of two terms
homogeneous_solution: F
advice: Each exponent b gives z^b*pFq(z). Where two differ by a whole number, Meijer's G gives the other solution.
references: [NIST DLMF 16.8, NIST DLMF 16.21]
examples:
  match:
    - y''' = x*y
    - (x + 1)*y''' + a*y'' = b*y
  reject:
    - y''' = (x^2 + 1)*y
