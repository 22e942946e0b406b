id: chebyshev
name: Chebyshev equation
equation: (1 - x^2)*y'' - x*y' + n^2*y = 0
about: Polynomial approximation with the least greatest error.
families:
  - chebyshev
solutions:
  - y = C1*cos(n*acos(x)) + C2*sin(n*acos(x))
references:
  - NIST DLMF 18.8
