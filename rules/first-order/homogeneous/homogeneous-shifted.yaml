id: homogeneous-shifted
name: Homogeneous equation after a shift
odeadvisor: ["_homogeneous, class C"]
priority: 920
pattern: y' = F(x,y)
form: y' = F((y - y0)/(x - x0))
let:
  k: diff(F, x)/diff(F, y)
  x0: x + 1/diff(k, y)
  y0: y + k*(x - x0)
when:
  - depends(F, x, y)
  - depends(k, y)
  - free(x0, x, y)
  - free(y0, x, y)
  - any(x0, y0)
change: {t: x - simplify(x0), u: simplify((y - y0)/(x - x0))}
advice: Move the origin to (x0, y0); the equation is then homogeneous.
references: [Kamke 1959]
examples:
  match:
    - y' = (x - y - 1)/(x + y + 3)
  reject:
    - y' = (x - y)/(x + y)
