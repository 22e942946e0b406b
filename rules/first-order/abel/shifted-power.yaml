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
change: {u: y + s}
advice: Take y + s as the new unknown.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x*sqrt(y + x^2) + y + x^2 - 2*x
  reject:
    - y' = x*sqrt(y) + y
