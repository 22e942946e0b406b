id: weber
name: Weber equation
equation: y'' + (n + 1/2 - x^2/4)*y = 0
about: The quantum oscillator, and waves in parabolic coordinates.
families:
  - weber
references:
  - NIST DLMF 12.2
