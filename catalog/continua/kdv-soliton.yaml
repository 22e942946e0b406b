id: kdv-soliton
name: Korteweg–de Vries travelling wave
equation: u''' + 6*u*u' - c*u' = 0
func: u(z)
about: A wave of speed c, the soliton among them.
families:
  - exact
  - missing-x
first_integrals:
  - u'' + 3*u^2 - c*u
solutions:
  - u = c/(2*cosh(sqrt(c)*z/2)^2)
references:
  - Zwillinger 1997
