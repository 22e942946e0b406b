id: implicit-symmetry
name: Implicit equation with a simple symmetry
odeadvisor: ["_1st_order, _sym_implicit"]
priority: 340
order: 1
form: F(x, y, y') = 0, invariant under a generator made of x, y, 1/x and 1/y
unknowns: [m, a, b, c, d, e, f, g, h]
let:
  xi: a*x + b*y + c/x + d/y
  eta: e*x + f*y + g/x + h/y
when:
  - not explicit(ode)
  - lie(core, xi, eta) = m*core
  - any(xi, eta)
because: the equation is not linear in y', and such a generator keeps it
symmetry: {xi: xi, eta: eta}
label_only: true
advice: In the canonical coordinates of the symmetry, a variable is missing.
references: [Zwillinger 1997]
examples:
  match:
    - y' + sin(y') = y/x
    - 2*x*sin(3*y'/2) + 3*x*y' = 3*y
  reject:
    - y' + sin(y') = x^2 + exp(y)
