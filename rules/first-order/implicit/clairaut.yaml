id: clairaut
name: Clairaut equation
odeadvisor: _Clairaut
priority: 945
pattern: y = x*y' + g(y')
when:
  - depends(core, x)
  - g'' != 0
solution: y = C1*x + g(C1)
singular_solution: (x = -g'(t), y = g(t) - t*g'(t))
advice: The solutions are the lines y = C*x + g(C), and their envelope.
steps:
  - say: Differentiating gives y''*(x + g'(y')) = 0. Where y'' = 0, the slope is a constant.
    show: y' = C1
references: [Kamke 1959]
examples:
  match:
    - y = x*y' + y'^2
    - 2*y'^2 + y'*(x + 1) = y
  reject:
    - y = 2*x*y' + y'^2
