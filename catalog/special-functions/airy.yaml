id: airy
name: Airy equation
equation: y'' = x*y
about: A wave near a turning point.
families:
  - airy
solutions:
  - y = C1*airyai(x) + C2*airybi(x)
references:
  - NIST DLMF 9.2
