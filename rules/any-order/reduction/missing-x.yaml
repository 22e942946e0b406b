id: missing-x
name: Equation without x
odeadvisor: ["_nth_order, _missing_x"]
priority: 880
order: 2+
form: F(y, y', y'', ...) = 0
when: free(core, x)
change: {t: y, u: y'}
advice: With y as the variable, u = y' lowers the order.
references: [Murphy 1960]
examples:
  match:
    - y'' + y*y' = y^3
    - y*y''' = y'*y''
  reject:
    - y'' = y + x
