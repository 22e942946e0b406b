id: shift-symmetry
name: Symmetry [F(x), G(x)]
odeadvisor: ["_1st_order, _with_symmetry_[F(x),G(x)]"]
priority: 770
pattern: y' = R(x,y)
form: (y + q(x))' = f(x)*H(y + q(x))
let:
  Q: diff(R, y, y)/diff(R, y)
  w: -diff(Q, x)/diff(Q, y)
  rate: (diff(R - w, x) + w*diff(R, y))/(R - w)
when:
  - diff(R, y, y) != 0
  - depends(Q, y)
  - free(w, y)
  - free(rate, y)
because: a symmetry moves x and y by functions of x alone
symmetry: {xi: "exp(-int(rate, x))", eta: "w*exp(-int(rate, x))"}
advice: The equation is separable in u = y - ∫w dx.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x^2*(1 + 2*x*sqrt(x^3 - 6*y)/(x + 1))/2
    - 3*y'*(x + 1/2) = 2*x^2*(4*sqrt(2)*x*sqrt(4*x^3 - 9*y) + 2*x + 1)
  reject:
    - y' = y^2 + x
