id: chebyshev-second-kind
name: Chebyshev equation of the second kind
priority: 946
pattern: (1 - x^2)*y'' - 3*x*y' + n*(n + 2)*y = 0
rescale: true
when: [n != -1, not negative(n + 1)]
because: n ≠ -1
homogeneous_solution: [sin((n + 1)*acos(x))/sqrt(1 - x^2), cos((n + 1)*acos(x))/sqrt(1 - x^2)]
label_only: true
advice: For whole n, the polynomial U_n(x) is a solution.
references: [NIST DLMF 18.8]
examples:
  match:
    - (1 - x^2)*y'' - 3*x*y' + 8*y = 0
    - (x^2 - 4)*y'' + 3*x*y' = 3*y
  reject:
    - (1 - x^2)*y'' - x*y' + 8*y = 0
