id: third-order-ratio
name: Third-order equation that is separable in x and y''/y
priority: 592
rank: 862
pattern: y''' = y'*y''/y + y*f(x)*g(y''/y)
let:
  w: y''/y
when: [not linear(rhs)]
first_integral: int(1/g(w), w) - int(f, x)
advice: w = y''/y has w' = f*g(w), and what is left is linear.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = y'*y''/y + y*f(x)*g(y''/y)
    - y*y''' - y'*y'' = x*y''^2
  reject:
    - y*y''' + y'*y'' = x*y''^2
