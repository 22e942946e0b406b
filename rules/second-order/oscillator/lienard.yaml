id: lienard
name: Liénard equation
priority: 590
rank: 882
pattern: y'' + f(y)*y' + g(y) = 0
unknowns: [k]
when: [f*g != 0, "not linear(f*y' + g)"]
because: neither f nor g is zero, and the equation is nonlinear
cases:
  - name: with Chiellini's condition
    let:
      v: f*y'/g
    when: diff(g/f, y) = k*f
    because: (g/f)' = k*f
    first_integral: int(v/(k*v^2 + v + 1), v) + int(f^2/g, y)
    advice: The equation is separable in y and v = f*y'/g.
  - advice: As a function of y, the speed obeys an Abel equation.
references: [Zwillinger 1997, Chiellini 1931]
examples:
  match:
    - y'' + (y^2 - 1)*y' + y^3 = 0
    - y*(y' + y^2 + 1) = -y''
    - y'' + exp(y)*y' - 2*exp(2*y) + exp(y) = 0
  reject:
    - y'' + x*y' + y = 0
