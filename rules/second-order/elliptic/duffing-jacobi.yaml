id: duffing-jacobi
name: Duffing oscillator
priority: 907
pattern: y'' = F(y)
form: y'' = a*(y - s) + b*(y - s)^3
let:
  b: coeff(F, y, 3)
  s: -coeff(F, y, 2)/(3*b)
  a: F'(s)
when:
  - degree(F, y) = 3
  - F(s) = 0
because: the force is cubic, and odd about y = s
integrating_factor: y'
first_integral: y'^2/2 - int(F, y)
cases:
  - name: with a hardening spring
    when: negative(b)
    solution: y = s + C1*jacobi_cn(root(-a - b*C1^2)*x + C2, b*C1^2/(2*(a + b*C1^2)))
  - name: with a softening spring
    when: [not negative(b), negative(a)]
    solution: y = s + C1*jacobi_sn(root(-a - b*C1^2/2)*x + C2, -b*C1^2/(2*a + b*C1^2))
  - name: with a repelling force
    solution: y = s + C1/jacobi_cn(root(a + b*C1^2)*x + C2, (2*a + b*C1^2)/(2*(a + b*C1^2)))
advice: y - s is a Jacobi elliptic function, whose frequency and parameter depend on the amplitude C1.
references: [NIST DLMF 22.19]
examples:
  match:
    - y'' + y + y^3 = 0
    - y'' + w^2*(y - 1) = e*(y - 1)^3
    - y'' = 2*y^3
  reject:
    - y'' + y^3 = 1
