id: conservative
name: Motion in a potential
priority: 905
pattern: y'' = F(y)
when: not linear(F)
integrating_factor: y'
first_integral: y'^2/2 - int(F, y)
advice: Multiply by y'; the energy is conserved.
steps:
  - say: Multiply by y' and integrate. The energy is conserved.
references: [Kamke 1959]
examples:
  match:
    - y'' + sin(y) = 0
    - 2*y'' + sin(2*y) = 0
  reject:
    - y'' + y' + sin(y) = 0
