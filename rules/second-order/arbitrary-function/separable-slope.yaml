id: separable-slope
name: Equation that is separable in x and y'
priority: 593
rank: 899
pattern: y'' = f(x)*g(y')
when: [not linear(rhs), "depends(rhs, x, y')"]
first_integral: int(1/g, y') - int(f, x)
label_only: true
advice: Divide by g and integrate.
references: [Kamke 1959]
examples:
  match:
    - y'' = f(x)*g(y')
    - x*y'' = y' + y'^3
  reject:
    - y'' = x + y'^2
