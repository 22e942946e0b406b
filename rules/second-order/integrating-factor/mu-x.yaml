id: mu-x
name: Integrating factor µ(x)
odeadvisor: ["_2nd_order, _reducible, _mu_xy", "_2nd_order, _reducible, _mu_x_y1"]
priority: 850
pattern: y'' = b(x,y)*y' + c(x,y)
let:
  rate: (diff(c, y, y) - diff(b, x, y))/diff(b, y)
when:
  - depends(b, y)
  - free(rate, y)
  - diff(rate, x) + rate^2 + b*rate + diff(b, x) = diff(c, y)
because: the condition of exactness fixes µ'/µ, which does not depend on y and satisfies the rest of it
integrating_factor: exp(int(rate, x))
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1997, (107)"]
examples:
  match:
    - y'' + 2*y*y' + f(x)*(y' + y^2) = g(x)
    - 2*y'' + 2*y'*(4*y + f(x + 1)) + 4*y^2*f(x + 1) - g(x + 1) = 0
  reject:
    - y'' + y*y' = y^3
