id: emden-fowler-integrable
name: Emden–Fowler equation with a first integral
priority: 595
rank: 916
pattern: y'' + p/x*y' = a*x^s*y^m
form: y'' + p/x*y' = a*x^s*y^m, or in z = x^(1 - p) a multiple of z^n*y^m
# Each integral is a power of z and y times a polynomial in the two invariants of scaling, v and w.
let:
  z: x^(1 - p)
  n: (s + 2)/(1 - p) - 2
  v: x*y'/((1 - p)*y)
  w: a*x^(s + 2)*y^(m - 1)/(1 - p)^2
when: [a != 0, p != 1, "any(p, s)", m != 0, m != 1]
cases:
  - when: [n = 0, m != -1]
    first_integral: y^2*(v^2 - 2*w/(m + 1))/z^2
  - when: [n = -m - 3, m != -1]
    first_integral: y^2*((v - 1)^2 - 2*w/(m + 1))
  - when: [n = -(m + 3)/2, m != -1]
    first_integral: y^2*(v*(v - 1) - 2*w/(m + 1))/z
  - when: [m = -7, n = 1]
    first_integral: y^4*(36*v^3*(v - 1) + 3*w*(8*v^2 - 4*v - 1) + 4*w^2)/z^3
  - when: [m = -7, n = 3]
    first_integral: y^4*(36*v*(v - 1)^3 + 3*w*(8*v^2 - 12*v + 3) + 4*w^2)/z
  - when: [m = -5/3, n = -10/3]
    first_integral: y^4*((v - 1)^4 + 3*w*(2*v^2 + 8*v - 1) + 9*w^2)
  - when: [m = -5/3, n = -7/3]
    first_integral: y^4*(4*v*(v - 1)^3 + 3*w*(8*v^2 + 20*v - 1) + 36*w^2)/z
  - when: [m = -5/3, n = -5/6]
    first_integral: y^4*(v*(v - 1)^3 + 6*w*(v - 1)^2 + 9*w^2)/z
  - when: [m = -5/3, n = -1/2]
    first_integral: y^4*(v^3*(v - 1) + 6*w*v^2 + 9*w^2)/z^3
  - when: [m = -5/3, n = 1]
    first_integral: y^4*(v^4 + 6*w*v*(v - 3) + 9*w^2)/z^4
  - when: [m = -5/3, n = 2]
    first_integral: y^4*(v^4 + 3*w*(2*v^2 - 12*v + 9) + 9*w^2)/z^4
  - when: [m = -7/5, n = -13/5]
    first_integral: y^6*(2*(v - 1)^6 + 10*w*(v - 1)^3*(3*v + 2) + 25*w^2*(6*v^2 + 18*v + 1) + 250*w^3)
  - when: [m = -7/5, n = 1]
    first_integral: y^6*(2*v^6 + 10*w*v^3*(3*v - 5) + 25*w^2*(6*v^2 - 30*v + 25) + 250*w^3)/z^6
advice: These exponents have a first integral that is a polynomial in y'; scaling then leaves a quadrature.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' = x/y^7
    - x*y'' + 2*y' + x*y^5 = 0
    - y^(5/3)*y'' = a*x^2
  reject:
    - y'' = x*y^2
