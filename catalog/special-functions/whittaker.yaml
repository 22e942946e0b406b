id: whittaker
name: Whittaker equation
equation: y'' + (-1/4 + k/x + (1/4 - m^2)/x^2)*y = 0
about: The radial motion in a Coulomb field.
families:
  - whittaker
references:
  - NIST DLMF 13.14
