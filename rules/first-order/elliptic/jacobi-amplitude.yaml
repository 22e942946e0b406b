id: jacobi-amplitude
name: Energy equation of the pendulum
priority: 969
pattern: y' = f(y)
form: y'^2 = a + b*cos(k*y) + c*sin(k*y)
let:
  R: simplify(f^2)
  k: root(-diff(R, y, y, y)/diff(R, y))
  a: simplify(R + diff(R, y, y)/k^2)
  b: at(R - a, y, 0)
  c: at(diff(R, y)/k, y, 0)
when:
  - period(f^2, y) != 0
  - free(diff(f^2, y, y, y)/diff(f^2, y), y)
  - negative(diff(R, y, y, y)/diff(R, y))
  - a^2 != b^2 + c^2
because: a^2 ≠ b^2 + c^2
cases:
  - when: c = 0
    solution: y = 2*jacobi_am(k*root(a + b)*x/2 + C1, 2*b/(a + b))/k
  - when: b = 0
    solution: y = (pi/2 + 2*jacobi_am(k*root(a + c)*x/2 + C1, 2*c/(a + c)))/k
  - let:
      A: b*sqrt(1 + c^2/b^2)
    solution: y = (atan(c/b) + 2*jacobi_am(k*root(a + A)*x/2 + C1, 2*A/(a + A)))/k
advice: Half the angle from the lowest point is Jacobi's amplitude.
references: [NIST DLMF 22.19]
examples:
  match:
    - y'^2 = a + b*cos(y)
    - y' = sqrt(1 - m*sin(y)^2)
    - y'^2 = 3 - 2*sin(y)
    - y'^2 = 7 + 3*cos(2*y) + 4*sin(2*y)
  reject:
    - y'^2 = 1 + cos(y)
