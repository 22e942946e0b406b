id: radial-curvature
name: Curve whose curvature depends on its distance from the origin
priority: 593
rank: 862
pattern: y'' = (1 + y'^2)^(3/2)*f(x^2 + y^2)
let:
  w: x^2 + y^2
when: [not linear(rhs), "depends(rhs, x, y, y')"]
first_integral: 2*(x*y' - y)/sqrt(1 + y'^2) - int(f(w), w)
advice: The distance from the origin to the tangent is a function of x^2 + y^2.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = (1 + y'^2)^(3/2)*f(x^2 + y^2)
    - (x^2 + y^2)*y''/sqrt(1 + y'^2) = 1 + y'^2
  reject:
    - y'' = (1 + y'^2)^(3/2)*(x^2 + y)
