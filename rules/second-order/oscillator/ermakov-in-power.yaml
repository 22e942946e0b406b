id: ermakov-in-power
name: Ermakov's equation for a power of y
priority: 906
rank: 868
pattern: y'' = f(y)*y'^2 + g(y)
form: y'' = k*y'^2/y + (A*y + B*y^(4*k - 3))/(1 - k)
let:
  k: simplify(y*f)
  A: simplify(((3 - 4*k)*g/y + diff(g, y))/4)
  B: simplify((g/y - diff(g, y))*y^(4 - 4*k)/4)
  m: 2*root(-A)
  n: 2*root(A)
when:
  - free(y*f, y)
  - y*f != 1
  - g != y*diff(g, y)
  - y^2*diff(g, y, y) = (4*y*f - 3)*(y*diff(g, y) - g)
because: k ≠ 1 and B ≠ 0
integrating_factor: y'/y^(2*k)
first_integral: y'^2/y^(2*k) - 2*int(g/y^(2*k), y)
cases:
  - when: A = 0
    solution: y^(2 - 2*k) = C1*(x + C2)^2 + B/C1
  - when: [negative(A), negative(-B)]
    solution: y^(2 - 2*k) = sqrt(C1^2 - B/A) + C1*cos(m*x + C2)
  - when: [negative(A), not negative(-B)]
    solution: y^(2 - 2*k) = C1 + sqrt(C1^2 + B/A)*cos(m*x + C2)
  - solution: y^(2 - 2*k) = C1 + C2*exp(n*x) + (C1^2 + B/A)*exp(-n*x)/(4*C2)
advice: u = y^(1 - k) obeys Ermakov's equation u'' = A*u + B/u^3, so u^2 obeys a linear one.
steps:
  - say: This power z of y obeys Ermakov's equation z'' = A*z + B/z^3.
    show: z = y^(1 - k)
  - say: >-
      So its square v obeys the linear equation v''' = 4*A*v'. Of the three constants in v, one is fixed by
      2*v*v'' - v'^2 = 4*A*v^2 + 4*B.
    show: v = y^(2 - 2*k)
references: [Pinney 1950, Polyanin and Zaitsev 2003]
examples:
  match:
    - y^3*y'' = a
    - y'' + w^2*y = 1/y^3
    - 4*y*y'' = 3*y'^2 + y^2 + y
    - 4*y*y'' = 3*y'^2 - y^2 - y
  reject:
    - 4*y*y'' = 3*y'^2 + y^3
