id: slope-only
name: Equation in y' and y'' alone
priority: 665
pattern: y'' = g(y')
when: g != 0
integrating_factor: [1/g, y'/g]
advice: Both 1/g and y'/g are factors, so x and y are integrals over the slope.
references: ["Maarouf and Baddour 2026, (12)"]
examples:
  match:
    - y'' = 1 + y'^2
    - 2*y'' = 4*y'^2 + 1
  reject:
    - y'' = x + y'^2
