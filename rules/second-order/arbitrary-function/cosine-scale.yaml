id: cosine-scale
name: Equation that is autonomous in y over a cosine
priority: 594
rank: 862
pattern: y'' = -k^2*y + f(y/cos(k*x + s))/cos(k*x + s)^3
let:
  w: y/cos(k*x + s)
when: [not linear(rhs), "depends(rhs, x)", k != 0]
first_integral: (y'*cos(k*x + s) + k*y*sin(k*x + s))^2 - 2*int(f(w), w)
advice: With t = tan(k*x + s)/k and u = y/cos(k*x + s), it is u'' = f(u).
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + y = f(y/cos(x))/cos(x)^3
    - sin(2*x)^5*(y'' + 4*y) = y^2
  reject:
    - y'' + y = y^2/cos(x)^4
