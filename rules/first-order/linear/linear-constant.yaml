id: linear-constant
name: First-order linear equation with a constant coefficient
odeadvisor: ["_linear, class A"]
priority: 975
pattern: y' = a*y + g(x)
when: a != 0
solution: y = exp(a*x)*(C1 + int(g*exp(-a*x), x))
label_only: true
advice: Multiply by exp(-a*x) and integrate.
references: [Kamke 1959]
examples:
  match:
    - y' + 3*y = x^2
    - x*(2*y' - y) = exp(x)
  reject:
    - y' + x*y = 1
