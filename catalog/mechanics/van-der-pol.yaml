id: van-der-pol
name: Van der Pol oscillator
equation: x'' - mu*(1 - x^2)*x' + x = 0
func: x(t)
about: A self-excited oscillator with one limit cycle and no closed form.
families:
  - van-der-pol
  - lienard
references:
  - Zwillinger 1997
