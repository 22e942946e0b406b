id: thomas-fermi
name: Thomas–Fermi equation
equation: y'' = y^(3/2)/sqrt(x)
about: The screened potential of a heavy atom.
families:
  - thomas-fermi
  - emden-fowler
  - scale-invariant
solutions:
  - y = 144/x^3
references:
  - Kamke 1959, 6.100
