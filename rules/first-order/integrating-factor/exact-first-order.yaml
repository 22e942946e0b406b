id: exact-first-order
name: Exact first-order equation
odeadvisor: _exact
priority: 940
order: 1
form: M(x,y) + N(x,y)*y' = 0 with M_y = N_x, as written
let:
  N: diff(ode, y')
  M: ode - N*y'
when:
  - free(N, y')
  - diff(M, y) = diff(N, x)
because: ∂M/∂y = ∂N/∂x
integrating_factor: N
advice: The left side is the total derivative of a function of x and y.
steps:
  - say: The left side is the derivative of some F(x, y). Integrating M by x gives F, but for a term h in y alone.
    show: F = int(M, x) + h
  - say: The derivative of F by y must be N. That gives k, the derivative of h, and then F is constant.
    show: k = N - diff(int(M, x), y)
references: [Kamke 1959]
examples:
  match:
    - 2*x + 3*y + (3*x + 2*y)*y' = 0
    - y'*(3*x + 4*y + 3) + x + 3*y + 1 = 0
  reject:
    - y + 2*x*y' = 0
