id: exponential-force
name: Motion under an exponential force
priority: 906
rank: 868
pattern: y'' = f(y)*y'^2 + g(y)
form: u'' = b*exp(k*u), for u = y or u = ∫exp(-∫f dy) dy
let:
  A: diff(g, y) - f*g
  w: exp(-2*int(f, y))
when:
  - A != 0
  - g*diff(A, y) = A^2
because: A = g' - f*g is not zero, and g*A' = A^2
integrating_factor: w*y'
first_integral: w*y'^2 - 2*int(g*w, y)
cases:
  - when: negative(A)
    solution: simplify(A) = -2*C1^2/cosh(C1*x + C2)^2
  - solution: simplify(A) = 2*C1^2/sinh(C1*x + C2)^2
advice: z = g' - f*g obeys Liouville's equation (log z)'' = z, whose solutions are hyperbolic.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + 3*exp(y) = 0
    - y'' = exp(2*y + 1)
    - y*y'' = y'^2 + 1
  reject:
    - y'' = exp(y) + 1
