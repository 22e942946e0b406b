id: mathieu
name: Mathieu equation
equation: y'' + (a - 2*q*cos(2*x))*y = 0
about: Parametric resonance.
families:
  - mathieu
  - ellipsoidal
references:
  - NIST DLMF 28.2
