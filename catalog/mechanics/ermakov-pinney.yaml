id: ermakov-pinney
name: Ermakov–Pinney equation
equation: y'' + omega^2*y = k/y^3
about: The amplitude of an oscillator; with omega(x) it gives the Lewis invariant.
families:
  - conservative
first_integrals:
  - y'^2 + omega^2*y^2 + k/y^2
solutions:
  - y^2 = C1*cos(omega*x + C2)^2 + k/(C1*omega^2)*sin(omega*x + C2)^2
references:
  - Pinney 1950
