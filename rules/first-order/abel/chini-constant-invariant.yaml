id: chini-constant-invariant
name: Chini equation with a constant invariant
priority: 830
pattern: y' = f(x)*y^n + g(x)*y + h(x)
let:
  drift: g - (h'/h - f'/f)/n
  scale: root(part(h/f, x), n)
when:
  - f*h != 0
  - n*(n - 1) != 0
  - depends(h/f, x)
  - n*diff(drift, x) = drift*((n - 1)*h'/h + f'/f)
because: Chini's invariant, the coefficient of u once u' = u^n + g*u + 1, is constant
change: {u: y/scale}
advice: The equation is separable in u = y*(f/h)^(1/n).
references: [Kamke 1959]
examples:
  match:
    - y' = y^3/x^2 + y/x + x
    - exp(3*x)*(y' - y) = y^4 + 2*exp(4*x)
  reject:
    - y' = y^3 + x
