id: own-function
name: Equation that is rational in one of its own functions
priority: 400
pattern: y' = F(x,y)
form: u' = R(x, u), where u = g(x, y) is a function or radical in the equation
let:
  g: kernels(F, y)
  inverse: solve(g - t, y)
when: rational(at(diff(g, x) + F*diff(g, y), y, inverse), t)
because: in u = g the right side is rational
change: {u: g}
advice: Take that function as the new unknown.
references: [Murphy 1960]
examples:
  match:
    - y' = x*exp(y) + exp(-y)
    - 2*y' = (x*exp(4*y) + exp(4*y) + 1)*exp(-2*y)
  reject:
    - y' = x*y^2 + 1
