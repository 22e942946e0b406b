id: titchmarsh
name: Titchmarsh equation
odeadvisor: ["_Titchmarsh"]
priority: 930
pattern: y'' + (l + c*x^(2*n))*y = 0
when: [c*n*l != 0, 2*n != 1]
cases:
  - rank: 600
    let:
      k: root(-c)
    when: n = 1
    homogeneous_solution: exp(-k*x^2/2)*hyper([(1 - l/k)/4], [1/2], k*x^2)
    advice: This is Weber's equation.
  - rank: 600
    when: (n + 1)*(2*n + 1) = 0
    advice: This is Whittaker's equation, or Bessel's.
  - advice: This is Schrödinger's equation for a power potential, which has in general no closed form.
label_only: true
references: [Zwillinger 1997]
examples:
  match:
    - y'' + (l - x^(2*n))*y = 0
    - 2*y'' = -(x^4 + 1)*y
    - y'' + (3 - x^2)*y = 0
    - x*y'' + (x + 1)*y = 0
  reject:
    - y'' + (x^4 + x)*y = 0
