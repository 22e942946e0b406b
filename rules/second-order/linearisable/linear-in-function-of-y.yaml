id: linear-in-function-of-y
name: Linear equation for a function of y
priority: 881
rank: 870
pattern: y'' = a(y)*y'^2 + b(x)*y' + c(x,y)
let:
  w: exp(-int(a, y))
when:
  - a != 0
  - free(diff(c, y) - a*c, y)
because: a ≠ 0, and ∂c/∂y - a*c does not depend on y
change:
  u: part(int(w, y), y)
advice: The equation is linear in any multiple u of ∫exp(-∫a dy) dy.
references: [Kamke 1959]
examples:
  match:
    - y*y'' - y'^2 = f(x)*y*y' + g(x)*y^2
    - y*y'' = y*y'*f(x + 1) + y'^2 + y^2*g(x + 1)
  reject:
    - y*y'' - y'^2 = y^3
