id: linear-constant
name: First-order linear equation with a constant coefficient
odeadvisor: ["_linear, class A"]
priority: 975
pattern: y' = a*y + g(x)
when: a != 0
advice: Multiply by exp(-a*x) and integrate.
references: [Kamke 1959]
examples:
  match:
    - y' + 3*y = x^2
  reject:
    - y' + x*y = 1
