id: hermite
name: Hermite equation
equation: y'' - 2*x*y' + 2*n*y = 0
about: The quantum harmonic oscillator.
families:
  - hermite
solutions:
  - y = hyper([-n/2], [1/2], x^2)
references:
  - NIST DLMF 18.8
