id: fully-exact
name: Linear equation that integrates twice with one factor
odeadvisor: ["_2nd_order, _fully, _exact, _linear"]
priority: 800
pattern: y'' = P(x)*y' + Q(x)*y + R(x)
form: (F(x)*y)'' = G(x)
when:
  - depends(P, x)
  - Q = P'/2 - P^2/4
let:
  w: exp(int(P, x)/2)
integrating_factor: 1/w
homogeneous_solution: [w, x*w]
advice: Multiply by F = exp(-∫P dx/2), where y'' = P*y' + ..., and integrate twice.
references: ["Cheb-Terrab and Roche 1997, (126)"]
examples:
  match:
    - y'' = f(x)*y' + (f'(x)/2 - f(x)^2/4)*y + g(x)
    - x*y'' + 2*y' = sin(x)
  reject:
    - y'' = x*y' + y
