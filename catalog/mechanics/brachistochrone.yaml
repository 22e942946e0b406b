id: brachistochrone
name: Brachistochrone
equation: 2*y*y'' + y'^2 + 1 = 0
about: The curve of fastest descent, a cycloid.
families:
  - quadratic-drag
first_integrals:
  - y*(1 + y'^2)
references:
  - Kamke 1959, 6.137
