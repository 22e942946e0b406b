id: ermakov-pinney
name: Ermakov–Pinney equation
priority: 908
pattern: y'' = Q(x)*y + k/y^3
when: k != 0
cases:
  - let:
      w: particular(0, Q)
    when: depends(Q, x)
    first_integral: (w*y' - diff(w, x)*y)^2 + k*w^2/y^2
    solution: y^2 = w^2*(k/C1 + C1*(C2 + int(1/w^2, x))^2)
  - name: with a constant frequency
advice: y^2 is a quadratic form in two solutions of u'' = Q*u.
references: [Pinney 1950]
examples:
  match:
    - y'' = 2*y/x^2 + 1/y^3
    - 2*y^3*y''*(x + 1)^2 = x^2/8 + x/4 + 4*y^4 + 1/8
    - y'' + w^2*y = 1/y^3
  reject:
    - y'' = x*y + 1/y^2
