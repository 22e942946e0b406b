id: harmonic-oscillator
name: Harmonic oscillator
equation: x'' + omega^2*x = 0
func: x(t)
about: A mass on a linear spring.
families:
  - constant-coefficients
integrating_factors:
  - x'
first_integrals:
  - x'^2 + omega^2*x^2
solutions:
  - x = C1*cos(omega*t) + C2*sin(omega*t)
references:
  - Kamke 1959, 2.9
