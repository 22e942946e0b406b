id: jacobi
name: Jacobi equation
odeadvisor: ["_Jacobi"]
priority: 700
pattern: x*(1 - x)*y'' + (b*x + a)*y' + c*y = 0
rescale: true
let:
  gap: root((1 + b)^2 + 4*c)/2
  mean: -(1 + b)/2
when: c != 0
cases:
  - when: negative(a - 1)
    because: the exponent 1 - a at x = 0 is the larger one
    homogeneous_solution: x^(1 - a)*hyper([mean - gap + 1 - a, mean + gap + 1 - a], [2 - a], x)
  - homogeneous_solution: hyper([mean - gap, mean + gap], [a], x)
label_only: true
advice: This is Gauss's hypergeometric equation, which has Jacobi's polynomials among its solutions.
references: [NIST DLMF 15.10]
examples:
  match:
    - x*(1 - x)*y'' + 2*y' + y = 0
    - (1 - x^2)*y'' + (1 - 4*x)*y' + 10*y = 0
    - x*(1 - x)*y'' + y = 0
  reject:
    - x*(1 - x)*y'' + x^2*y = 0
