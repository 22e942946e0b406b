id: hill
name: Hill equation
equation: y'' + (a + b*cos(2*x) + c*cos(4*x))*y = 0
about: An oscillator whose stiffness is periodic, as in the motion of the Moon's perigee.
families:
  - hill
references:
  - NIST DLMF 28.29
