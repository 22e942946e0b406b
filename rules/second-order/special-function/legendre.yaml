id: legendre
name: Legendre equation
priority: 946
pattern: (1 - x^2)*y'' - 2*x*y' + (l - m/(1 - x^2))*y = 0
rescale: true
form: (1 - x^2)*y'' - 2*x*y' + (n*(n + 1) - mu^2/(1 - x^2))*y = 0
let:
  n: (root(1 + 4*l) - 1)/2
  mu: root(m)
when: l != 0
because: n*(n + 1) ≠ 0
homogeneous_solution: ((1 - x)/(1 + x))^(mu/2)*hyper([-n, n + 1], [1 + mu], (1 - x)/2)
label_only: true
advice: The solutions are the Legendre functions of degree n and order mu.
references: [NIST DLMF 14.2]
examples:
  match:
    - (1 - x^2)*y'' - 2*x*y' + 6*y = 0
    - x*(1 - x)*y'' + (1 - 2*x)*y' + 3*y = 0
  reject:
    - (1 - x^2)*y'' - x*y' + y = 0
