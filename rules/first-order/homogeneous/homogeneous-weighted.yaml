id: homogeneous-weighted
name: Generalised homogeneous equation
odeadvisor: ["_homogeneous, class G"]
priority: 915
pattern: y' = F(x,y)
form: y' = y/x*F(y/x^k)
let:
  k: (x*diff(F, x) + F)/(F - y*diff(F, y))
when:
  - F != y*diff(F, y)
  - free(k, x, y)
  - k*(k - 1) != 0
change: {u: y/x^simplify(k)}
advice: The equation is separable in u = y/x^k.
references: [Kamke 1959]
examples:
  match:
    - x^2*y' = x^2*y^2 + 1
  reject:
    - y' = y^2 + x
