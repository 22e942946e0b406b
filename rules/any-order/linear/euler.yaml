id: euler
name: Euler equation
priority: 975
order: 2+
form: a sum of constant multiples of y, z*y', z^2*y'', ... is F(x), where z is linear in x
let:
  z: factors(denominator(lie(rhs, 0, y)), x)
  characteristic: apply(z^t)*z^order/z^t
  mode: modes(characteristic, t, log(z))
  rate: complex_roots(characteristic, t)
when:
  - linear(rhs)
  - degree(z, x) = 1
  - free(characteristic, x)
because: it is linear, and each derivative comes with the same power of z
homogeneous_solution: mode
advice: Each root r of the indicial polynomial gives a solution (x + s)^r.
steps:
  - say: Try y = z^r in the homogeneous equation. That leaves the indicial equation.
    show: numerator(at(characteristic, t, r)) = 0
  - say: >-
      Each root r gives a solution z^r. A repeated root also gives its product with log(z), and a complex pair gives
      a cosine and a sine of log(z).
    show: r = rate
references: [Kamke 1959]
examples:
  match:
    - x^2*y'' + x*y' + y = 0
    - (2*x + 1)^3*y''' = 48*y
  reject:
    - x*y'' = y
