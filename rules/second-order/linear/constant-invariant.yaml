id: constant-invariant
name: Linear equation with a constant invariant
priority: 785
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
let:
  r: Q + P^2/4 - P'/2
  mode: modes(t^2 - simplify(r), t, x)
when:
  - depends(P, x)
  - free(r, x)
because: Q + P^2/4 - P'/2 is constant
homogeneous_solution: exp_int(P/2)*mode
advice: y = exp(∫P dx/2)*u gives u'' = r*u with r constant.
references: [Kamke 1959]
examples:
  match:
    - x*y'' + 2*y' + a*x*y = 0
    - y'' - 4*x*y' + (4*x^2 - 3)*y = 0
  reject:
    - y'' + x*y' + y = 0
