id: missing-y
name: Equation without y
odeadvisor: ["_nth_order, _missing_y"]
priority: 900
order: 2+
form: F(x, y', y'', ...) = 0
when: free(core, y)
change: {u: y'}
advice: u = y' lowers the order.
references: [Murphy 1960]
examples:
  match:
    - x*y'' + y' = y'^3
    - y''' = x*y''^2
  reject:
    - y'' = y + x
