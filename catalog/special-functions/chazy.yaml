id: chazy
name: Chazy equation
equation: y''' = 2*y*y'' - 3*y'^2
about: Its solutions end at a natural boundary, which moves with the initial values.
families:
  - chazy
solutions:
  - y = C2/(x + C1)^2 - 6/(x + C1)
references:
  - Chazy 1911
