id: linear-in-function
name: Linear equation for a function of y
odeadvisor: ["_1st_order, _with_symmetry_[0,F(x)*G(y)]"]
priority: 880
pattern: y' = F(x,y)
form: u' = a(x)*u + b(x) with u = ∫dy/G(y)
let:
  mixed: F*diff(F, x, y) - diff(F, x)*diff(F, y)
  G: part(mixed, y, x)
  a: G*diff(F/G, y)
when:
  - mixed != 0
  - free(diff(mixed, y)/mixed, x)
  - depends(G, y)
  - free(a, y)
because: the right side is G(y) times a linear function of ∫dy/G
symmetry:
  eta: G*exp(int(a, x))
advice: The equation is linear in u = ∫dy/G.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x*exp(y) + 1/x + 1
    - 2*y'*(x + 1) = x^2*exp(2*y) + 2*x*exp(2*y) + x + exp(2*y) + 2
  reject:
    - y' = y^2 + x
