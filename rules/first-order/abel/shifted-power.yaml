id: shifted-power
name: Chini equation after a shift of y
priority: 750
pattern: y' = R(x,y)
form: y' = f(x)*(y + s(x))^n + g(x)*y + h(x)
let:
  A: diff(R, y, y)/diff(R, y, y, y)
  s: simplify(A/diff(A, y) - y)
when:
  - diff(R, y, y, y, y) != 0
  - depends(A, y)
  - free(diff(A, y), x, y)
  - s != 0
because: the right side is a power of y + s, plus a linear function of y
change: {u: y + s}
advice: Take y + s as the new unknown.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x*sqrt(y + x^2) + y + x^2 - 2*x
    - 2*y' - x^2 - x*sqrt(x^2 + 2*x + 2*y + 1) - 2*y - sqrt(x^2 + 2*x + 2*y + 1) + 1 = 0
  reject:
    - y' = x*sqrt(y) + y
