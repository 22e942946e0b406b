id: product-symmetry
name: Symmetry [F(x), G(y)]
odeadvisor: ["_1st_order, _with_symmetry_[F(x),G(y)]"]
priority: 755
pattern: y' = R(x,y)
form: y' = G(y)/F(x)*H(∫dy/G - ∫dx/F)
let:
  v: arguments(R, y)
  w: -diff(v, x)/diff(v, y)
  F: part(1/w, x, y)
when:
  - depends(v, x)
  - free(diff(w, y)/w, x)
  - lie(y' - R, F, F*w) = (y' - R)*(F*diff(w, y) - diff(F, x))
because: a symmetry moves x by a function of x, and y by a function of y
symmetry: {xi: F, eta: F*w}
advice: The equation is separable in the invariant of the symmetry.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = y^2*f(1/y + x^2)*x
    - y' = 2*y^2*(x + 1)*f((2*x^2*y + 4*x*y + 2*y + 1)/(2*y))
  reject:
    - y' = sin(x*y)
