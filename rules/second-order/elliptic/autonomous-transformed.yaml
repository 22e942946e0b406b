id: autonomous-transformed
name: Motion in a potential, in other variables
priority: 884
pattern: y'' = b(x)*y' + F(x,y)
form: u'' = G(u), with t = t(x) and y = lambda(x)*u + mu(x)
let:
  g: diff(F, y, y, y)/diff(F, y, y)
  h: diff(F, y, y, x)/diff(F, y, y) - 2*b
  stretch: (g*diff(h, y) - h*diff(g, y))/(5*diff(g, y) - g^2)
  shift: -(h + stretch*(y*g + 5))/g
  A: simplify(stretch)
  B: simplify(shift)
  flow: A*y + B  # y' on the curves u = constant
  force: F + (b - A)*flow - diff(flow, x)
  scale: exp(int(A, x))
  speed: exp(int(b - 2*A, x))
  mu: scale*int(B/scale, x)
when:
  - diff(F, y, y, y) != 0
  - any(b, diff(F, x))
  - free(stretch, y)
  - free(shift, y)
  - diff(force, x) + flow*diff(force, y) = (2*b - 3*A)*force
because: a symmetry moves x by a function of x, and y by a linear function of y
change:
  t: int(speed, x)
  u: (y - mu)/scale
  equation: u'' = simplify(at(force/(scale*speed^2), y, scale*u + mu))
advice: A linear change of y and a change of x remove x, and the energy is then conserved.
references: [Kamke 1959]
examples:
  match:
    - 9*x^2*y'' + a*y^3 + 2*y = 0
    - x*y'' + 2*y' + sin(x*y + x^2) + 2 = 0
  reject:
    - y'' = x*y^3
