id: harmonic-shift
name: Equation that is autonomous in y plus a harmonic
priority: 594
rank: 862
pattern: y'' = -k^2*y + f(y + a*sin(k*x) + b*cos(k*x))
let:
  w: y + a*sin(k*x) + b*cos(k*x)
when: [not linear(rhs), "depends(rhs, x)", k != 0]
first_integral: (y' + a*k*cos(k*x) - b*k*sin(k*x))^2 + k^2*w^2 - 2*int(f(w), w)
advice: u = y + a*sin(k*x) + b*cos(k*x) has u'' = f(u) - k^2*u.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + y = f(y + sin(x))
    - y'' = 4*cos(2*x) + (y + cos(2*x))^2
  reject:
    - y'' = (y + sin(x))^2
