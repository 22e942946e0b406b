id: separable-along-line
name: Equation that is separable in a*x + y and y'
priority: 593
rank: 862
pattern: y'' = f(a*x + y)*g(y')
let:
  w: a*x + y
when: ["depends(rhs, x, y, y')"]
first_integral: int((a + y')/g, y') - int(f(w), w)
advice: Multiply by (a + y')/g and integrate.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = f(x + y)*g(y')
    - (2*x - y)*y'' = 1 + y'^2
  reject:
    - y'' = (x^2 + y)*y'^2
