id: constant-coefficients
name: Linear equation with constant coefficients
priority: 980
order: 2+
form: a sum of constant multiples of y and its derivatives is F(x)
let:
  characteristic: apply(exp(t*x))/exp(t*x)
  mode: modes(characteristic, t, x)
  rate: complex_roots(characteristic, t)
when:
  - linear(rhs)
  - free(characteristic, x)
because: it is linear, and its coefficients are constant
homogeneous_solution: mode
advice: Each root r of the characteristic polynomial gives a solution exp(r*x).
steps:
  - say: Try y = exp(r*x) in the homogeneous equation. That leaves the characteristic equation.
    show: numerator(at(characteristic, t, r)) = 0
  - say: >-
      Each root r gives a solution exp(r*x). A repeated root also gives its product with x, and a complex pair gives a
      cosine and a sine.
    show: r = rate
references: [Kamke 1959]
examples:
  match:
    - y'' + 2*y' + 5*y = sin(x)
    - y'''' = y
  reject:
    - y'' = x*y
