id: bessel
name: Bessel equation
equation: x^2*y'' + x*y' + (x^2 - n^2)*y = 0
about: Waves in a cylinder.
families:
  - bessel
  - bessel-power
solutions:
  - y = C1*besselj(n, x) + C2*bessely(n, x)
references:
  - NIST DLMF 10.2
