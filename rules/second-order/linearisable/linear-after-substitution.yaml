id: linear-after-substitution
name: Motion that is linear in a function of y
priority: 892
rank: 868
pattern: y'' = f(y)*y'^2 + g(y)
form: y'' = f(y)*y'^2 + g(y), where A = g' - f*g is constant
let:
  A: diff(g, y) - f*g
  w: exp(-int(f, y))
  v: part(g*w, y)
  k: root(A)
  m: root(-A)
when:
  - f*g != 0
  - free(A, y)
because: f*g ≠ 0, and g' - f*g is constant
integrating_factor: w^2*y'
first_integral: w^2*y'^2 - 2*int(g*w^2, y)
cases:
  - when: A = 0
    solution: int(w, y) = simplify(g*w)*x^2/2 + C1*x + C2
    steps:
      - say: This function z of y has a constant second derivative, B.
        show:
          - z = int(w, y)
          - B = simplify(g*w)
  - when: negative(A)
    solution: v = C1*cos(m*x) + C2*sin(m*x)
    steps:
      - say: This function z of y obeys the linear equation z'' = A*z.
        show: z = v
  - solution: v = C1*exp(k*x) + C2*exp(-k*x)
    steps:
      - say: This function z of y obeys the linear equation z'' = A*z.
        show: z = v
advice: u = ∫exp(-∫f dy) dy obeys u'' = A*u + B, with constant coefficients.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y*y'' + y'^2 = a
    - 2*y*y'' = 3*y'^2 + 4*y^2
    - (y + 1)*y'' = y'^2 + (y + 1)^2*log(y + 1)
  reject:
    - y*y'' = y'^2 + y^3
