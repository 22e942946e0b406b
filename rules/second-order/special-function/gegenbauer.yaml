id: gegenbauer
name: Gegenbauer equation
odeadvisor: ["_Gegenbauer"]
priority: 928
pattern: (1 - x^2)*y'' + a*x*y' + b*y = 0
rescale: true
let:
  gap: root((1 + a)^2 + 4*b)/4
  mean: -(1 + a)/4
when: b != 0
homogeneous_solution:
  - hyper([mean - gap, mean + gap], [1/2], x^2)
  - x*hyper([mean - gap + 1/2, mean + gap + 1/2], [3/2], x^2)
label_only: true
advice: The even and the odd solution are hypergeometric in x^2; a = -2 is Legendre's equation.
references: [NIST DLMF 18.8]
examples:
  match:
    - (1 - x^2)*y'' - 5*x*y' + n*(n + 4)*y = 0
    - (x^2 - 4)*y'' + 2*x*y' = 3*y
  reject:
    - (1 - x^2)*y'' + y' + y = 0
