id: chazy
name: Chazy equation
priority: 940
pattern: y''' = 2*y*y'' - 3*y'^2 + a*(6*y' - y^2)^2
rescale: true
particular_solution: y = -6/x
symmetry: {xi: x^2, eta: -2*x*y - 6}
label_only: true
advice: >-
  Möbius changes of x keep it. Its solutions come from the quotient of two solutions of a hypergeometric equation, and for
  a = 0 they include the Eisenstein series of weight 2.
references: [Chazy 1911]
examples:
  match:
    - y''' = 2*y*y'' - 3*y'^2
    - 8*y''' - 16*y*y'' = 12*y'^2 - 12*y^2*y' + y^4
    - 2*y''' + 3*y'^2 = 2*y*y''
  reject:
    - y''' = 2*y*y'' + 3*y'^2
