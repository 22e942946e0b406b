id: third-order-intercept
name: Third-order equation in x, x*y' - y and y''
priority: 592
rank: 651
pattern: y''' = F(x, x*y' - y, y'')
when: [not linear(rhs), "depends(rhs, y)"]
change: {u: x*y' - y}
advice: u = x*y' - y has u' = x*y'', which lowers the order.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y''' = f(x*y' - y)*y''
    - x*y''' + y*y''^2 = x*y'*y''^2
  reject:
    - y''' = (x*y' + y)*y''
