id: abel-damped-oscillator
name: Abel equation of an integrable damped oscillator
priority: 760
pattern: y*y' = a*y + F(x)
form: y*y' = a*y + b*(x - s) + c*(x - s)^n, with n = 2 and b = -6*a^2/25, or n = 3 and b = -2*a^2/9
let:
  n: degree(F, x)
  c: coeff(F, x, n)
  s: simplify(-(coeff(F, x, n - 1) + (3 - n)*6*a^2/25)/(n*c))
when:
  - a != 0
  - (n - 2)*(n - 3) = 0
  - F = c*(x - s)^n - 2*(n + 1)*a^2*(x - s)/(n + 3)^2
because: x'' = a*x' + F(x) is solved by elliptic functions of exp(a*t)
cases:
  - when: n = 2
    solution: >-
      (x = s + 6*a^2*t^2*weierstrass_p(t + C1, 0, 1)/(25*c),
      y = 6*a^3*t^2*(2*weierstrass_p(t + C1, 0, 1) + t*weierstrass_p_prime(t + C1, 0, 1))/(125*c))
  - when: n = 3
    solution: >-
      (x = s + a*root(-1/c)*t*jacobi_cn(t + C1, 1/2)/3,
      y = a^2*root(-1/c)*t*(jacobi_cn(t + C1, 1/2) - t*jacobi_sn(t + C1, 1/2)*jacobi_dn(t + C1, 1/2))/9)
advice: y is the velocity of the oscillator x'' = a*x' + F(x), whose solution gives both x and y.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y*y' = y - 6*x/25 + x^2
    - y*y' - y = A*x^2 - 9/(625*A)
    - y*y' = 3*y - 2*x - x^3
  reject:
    - y*y' = y + x^2
