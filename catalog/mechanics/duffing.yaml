id: duffing
name: Duffing oscillator
equation: x'' + x + epsilon*x^3 = 0
func: x(t)
about: A spring that stiffens or softens with amplitude.
families:
  - duffing
  - conservative
integrating_factors:
  - x'
first_integrals:
  - x'^2 + x^2 + epsilon*x^4/2
references:
  - Zwillinger 1997
