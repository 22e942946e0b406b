id: exponential-force
name: Motion under an exponential force, in y or a function of it
priority: 906
rank: 868
pattern: y'' = f(y)*y'^2 + g(y)
form: y'' = f(y)*y'^2 + g(y), where A = g' - f*g obeys g*A' = A^2
let:
  A: diff(g, y) - f*g
  w: exp(-2*int(f, y))
when:
  - A != 0
  - g*diff(A, y) = A^2
because: in u = ∫exp(-∫f dy) dy, the force is a multiple of an exponential
integrating_factor: w*y'
first_integral: w*y'^2 - 2*int(g*w, y)
cases:
  - when: negative(A)
    solution: simplify(A) = -2*C1^2/cosh(C1*x + C2)^2
    steps:
      - say: Its negative solutions are these.
        show: simplify(A) = -2*C1^2/cosh(C1*x + C2)^2
  - solution: simplify(A) = 2*C1^2/sinh(C1*x + C2)^2
    steps:
      - say: Its positive solutions are these, with C1 and C2 real or imaginary.
        show: simplify(A) = 2*C1^2/sinh(C1*x + C2)^2
advice: Along a solution, A obeys Liouville's equation (log A)'' = A, whose solutions are hyperbolic.
steps:
  - say: Along a solution, A obeys Liouville's equation (log A)'' = A.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + 3*exp(y) = 0
    - y'' = exp(2*y + 1)
    - y*y'' = y'^2 + 1
  reject:
    - y'' = exp(y) + 1
