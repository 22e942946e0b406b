id: heun
name: Heun equation
equation: y'' + (g/x + d/(x - 1) + (a + b + 1 - g - d)/(x - s))*y' + (a*b*x - q)*y/(x*(x - 1)*(x - s)) = 0
about: The general equation with four regular singular points.
families:
  - heun
references:
  - NIST DLMF 31.2
