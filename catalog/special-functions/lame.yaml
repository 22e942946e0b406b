id: lame
name: Lamé equation
equation: y'' = (n*(n + 1)*m*jacobi_sn(x, m)^2 - h)*y
about: Laplace's equation in ellipsoidal coordinates.
families:
  - lame
references:
  - NIST DLMF 29.2
