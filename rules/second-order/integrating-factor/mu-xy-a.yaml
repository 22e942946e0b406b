id: mu-xy-a
name: Integrating factor µ(x,y), Case A
odeadvisor: ["_2nd_order, _reducible, _mu_xy"]
priority: 845
pattern: y'' = a(x,y)*y'^2 + b(x,y)*y' + c(x,y)
let:
  split: 2*diff(a, x) - diff(b, y)
  phi: diff(c, y) - a*c - diff(b, x)
  U: (diff(a, x, x) + diff(a, x)*b + diff(phi, y))/split
  A: int(a, y)
when:
  - split != 0
  - diff(U, y) = diff(a, x)
  - diff(U, x) + phi + b*U - U^2 = 0
because: 2*∂a/∂x ≠ ∂b/∂y, so the condition of exactness fixes µ, which satisfies the rest of it
integrating_factor: exp(int(diff(A, x) - U, x) - A)
advice: Multiply by µ and integrate once.
references: ["Cheb-Terrab and Roche 1999, (2.15)–(2.17), with the divisor that the paper omits"]
examples:
  match:
    - (x*y - 2)*y'' + x*y'^2 + y*y' + 2*y*y' = 0
    - y''*(x*y + y - 1) + y'^2*(x + 1) + 3*y*y' = 0
  reject:
    - y'' + y*y' = y^3
