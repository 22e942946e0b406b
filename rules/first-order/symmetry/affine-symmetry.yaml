id: affine-symmetry
name: Symmetry [F(x), G(x)*y + H(x)]
odeadvisor: ["_1st_order, _with_symmetry_[F(x),G(x)*y+H(x)]"]
priority: 760
pattern: y' = R(x,y)
form: v' = f(x)*H(v) with v = a(x)*y + b(x)
let:
  A: diff(R, y, y)/diff(R, y, y, y)
  invariant: diff(A, y)
  w: -diff(invariant, x)/diff(invariant, y)
  rate: (diff(R - w, x) + w*diff(R, y) - R*diff(w, y))/(R - w)
when:
  - diff(R, y, y, y) != 0
  - depends(invariant, y)
  - free(diff(w, y), y)
  - free(rate, y)
because: a symmetry moves x by a function of x, and y by a linear function of y
symmetry: {xi: "exp(-int(rate, x))", eta: "w*exp(-int(rate, x))"}
advice: The equation is separable in the invariant of the symmetry.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - x*y' + n*y = f(x)*g(x^n*y)
    - 2*y'*(x + 1) + 2*n*y - f(x + 1)*g(2*y*(x + 1)^n) = 0
  reject:
    - y' = y^3 + x
