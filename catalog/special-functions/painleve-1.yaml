id: painleve-1
name: Painlevé I
equation: y'' = 6*y^2 + x
about: The first of the six transcendents.
families:
  - painleve-1
references:
  - NIST DLMF 32.2
