id: legendre
name: Legendre equation
equation: (1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0
about: Harmonics on a sphere.
families:
  - legendre
  - gegenbauer
solutions:
  - y = hyper([-n, n + 1], [1], (1 - x)/2)
references:
  - NIST DLMF 14.2
