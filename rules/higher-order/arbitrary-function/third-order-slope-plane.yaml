id: third-order-slope-plane
name: Third-order equation that is separable in y' and y''
priority: 592
rank: 899
pattern: y''' = f(y')*g(y'')
when: [not linear(rhs), "depends(rhs, y')"]
first_integral: int(y''/g, y'') - int(f, y')
label_only: true
advice: Multiply by y''/g and integrate.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = f(y')*g(y'')
    - (1 + y'^2)*y''' = 3*y'*y''^2
  reject:
    - y''' = y'^2 + y''
