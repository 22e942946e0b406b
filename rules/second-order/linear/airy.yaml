id: airy
name: Airy equation
priority: 758
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: u'' = (a*x + b)*u, with y'' = P*y' + ... and y = exp(∫P dx/2)*u
let:
  r: Q + P^2/4 - P'/2
  a: diff(r, x)
  z: simplify(r/a)*root(a, 3)
  w: exp_int(P/2)
when:
  - a != 0
  - free(a, x)
because: the normal form's coefficient is linear in x
cases:
  - when: P = 0
    rank: 940
  - rank: 758
homogeneous_solution: [w*airyai(z), w*airybi(z)]
advice: The solutions are Airy functions.
references: [NIST DLMF 9.2]
examples:
  match:
    - y'' = x*y
    - y'' + 2*y' + (3 - 8*x)*y = 0
  reject:
    - y'' = x^2*y
