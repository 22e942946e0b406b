id: chebyshev
name: Chebyshev equation
priority: 946
pattern: (1 - x^2)*y'' - x*y' + n^2*y = 0
rescale: true
when: [n != 0, not negative(n)]
because: n ≠ 0
homogeneous_solution: [cos(n*acos(x)), sin(n*acos(x))]
label_only: true
advice: With x = cos(t) the coefficients are constant. For whole n, the polynomial T_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - (1 - x^2)*y'' - x*y' + 9*y = 0
    - 2*x*(1 - x)*y'' + (1 - 2*x)*y' + 8*y = 0
  reject:
    - (1 - x^2)*y'' - 2*x*y' + 9*y = 0
