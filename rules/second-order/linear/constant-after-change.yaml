id: constant-after-change
name: Linear equation with constant coefficients in another variable
priority: 792
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
let:
  drift: P - Q'/(2*Q)
  sigma: either(1, -1)
  shape: part(Q, x)
  side: either(1, -1)
  speed: root(side*sigma*Q/shape)*root(side*shape)
  mode: modes(t^2 - simplify(drift/speed)*t - sigma, t, int(speed, x))
when:
  - depends(Q, x)
  - 2*Q*diff(drift, x) = drift*Q'
  # Where Q changes sign, take the form that is real beside the origin.
  - not negative(sigma*at(Q, x, 1/20))
  - not negative(side*at(shape, x, 1/20))
because: both coefficients are constant in the variable ∫sqrt(Q) dx
homogeneous_solution: mode
advice: With t = ∫sqrt(Q) dx, the coefficients are constant.
references: [Kamke 1959]
examples:
  match:
    - (1 - x^2)*y'' - x*y' + n^2*y = 0
    - x*y'' - y' + 4*x^3*y = 0
  reject:
    - y'' = x*y
