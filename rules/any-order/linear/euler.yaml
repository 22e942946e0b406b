id: euler
name: Euler equation
priority: 975
order: 2+
form: a sum of a_k*(x + s)^k times the derivatives of y is F(x)
let:
  z: factors(denominator(lie(rhs, 0, y)), x)
  characteristic: apply(z^t)*z^order/z^t
  mode: modes(characteristic, t, log(z))
when:
  - linear(rhs)
  - degree(z, x) = 1
  - free(characteristic, x)
because: (x + s)^t gives a polynomial in t alone
homogeneous_solution: mode
advice: Each root r of the indicial polynomial gives a solution (x + s)^r.
references: [Kamke 1959]
examples:
  match:
    - x^2*y'' + x*y' + y = 0
    - (2*x + 1)^3*y''' = 48*y
  reject:
    - x*y'' = y
