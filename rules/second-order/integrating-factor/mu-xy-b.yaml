id: mu-xy-b
name: Integrating factor µ(x,y), Case B
odeadvisor: ["_2nd_order, _reducible, _mu_xy"]
priority: 840
pattern: y'' = a(x,y)*y'^2 + b(x,y)*y' + c(x,y)
let:
  phi: diff(c, y) - a*c
  L: int(a, y)
  J: diff(L, x)
  A: 2*J - b
  B: phi + J*(b - J) - diff(b - J, x)
  nu: basis(A, B)
when:
  - 2*diff(a, x) = diff(b, y)
  - not linear(rhs)
  - diff(a, x, x) - diff(a, x)*b = diff(phi, y)
because: 2*∂a/∂x = ∂b/∂y, and the condition of exactness is a linear equation in x alone
integrating_factor: nu*exp(-L)
advice: Each solution of ν'' = A*ν' + B*ν gives a factor, and two give the general solution.
references: ["Cheb-Terrab and Roche 1999, (2.18)–(2.21)"]
examples:
  match:
    - x^2*(x + y)*y'' = (x*y' - y)^2
    - y''*(x + 1)^2*(x + 2*y + 1) + 4*y*y'*(x + 1) = 2*y'^2*(x + 1)^2 + 2*y^2
  reject:
    - y'' = y'^2 + y
