id: separable-phase-plane
name: Equation that is separable in y and y'
priority: 593
rank: 879
pattern: y'' = f(y)*g(y')
when: ["depends(rhs, y, y')"]
first_integral: int(y'/g, y') - int(f, y)
label_only: true
advice: Multiply by y'/g and integrate.
references: [Kamke 1959]
examples:
  match:
    - y'' = f(y)*g(y')
    - y*y'' = 1 + y'^2
  reject:
    - y'' = y + y'^2
