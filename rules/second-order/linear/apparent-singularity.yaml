id: apparent-singularity
name: Classical equation with one apparent singular point
priority: 743
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = r(x)*u, whose solutions have no logarithm at x0, and with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: simplify(Q + P^2/4 - P'/2)
  x0: singular_points(r)
  f: removing_rate(r, x0)
  rest: simplify(r - diff(f, x) - f^2)
  drift: diff(rest, x)/rest
  v: basis(drift, rest + f^2 - diff(f, x) + f*drift)
when:
  - negative(pole_count(r) - 4)
  - laurent(r, x0, -2) = 3/4
  - laurent(r, x0, 0) = laurent(r, x0, -1)^2
  - degree(numerator(rest), x) = 1
because: the exponents at x0 differ by 2 without a logarithm, and the other singular points are those of a classical equation
homogeneous_solution: simplify(exp_int(P/2)*(diff(v, x) + f*v)/rest)
advice: v = u' - f*u obeys an equation without that point, so the solutions combine two contiguous functions.
references: [Ince 1926]
examples:
  match:
    - x*y'' - y' = x^2*y
    - (x - 4)*y'' = y' + (x^2 - 4*x + 2)*y
  reject:
    - x*y'' - y' = (x^2 + 1)*y
