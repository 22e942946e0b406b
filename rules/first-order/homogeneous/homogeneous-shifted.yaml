id: homogeneous-shifted
name: Homogeneous equation after a shift
odeadvisor: ["_homogeneous, class C"]
priority: 920
pattern: y' = F((y - y0)/(x - x0))
when: [F' != 0, "any(x0, y0)"]
change: {t: x - x0, u: (y - y0)/(x - x0), leads_to: separable}
advice: Move the origin to (x0, y0); the equation is then homogeneous.
references: [Kamke 1959]
examples:
  match:
    - y' = exp((y - 1)/(x + 2))
    - (x + y + 3)*y' = x - y - 1
  reject:
    - y' = (x - y)/(x + y)
