id: constant-coefficients
name: Linear equation with constant coefficients
priority: 980
order: 2+
form: a sum of constant multiples of y and its derivatives is F(x)
let:
  characteristic: apply(exp(t*x))/exp(t*x)
  mode: modes(characteristic, t, x)
when:
  - linear(rhs)
  - free(characteristic, x)
because: exp(t*x) gives a polynomial in t alone
homogeneous_solution: mode
advice: Each root r of the characteristic polynomial gives a solution exp(r*x).
references: [Kamke 1959]
examples:
  match:
    - y'' + 2*y' + 5*y = sin(x)
    - y'''' = y
  reject:
    - y'' = x*y
