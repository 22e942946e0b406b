id: painleve-2
name: Painlevé II
equation: y'' = 2*y^3 + x*y + alpha
about: It governs the Tracy–Widom distribution.
families:
  - painleve-2
references:
  - NIST DLMF 32.2
