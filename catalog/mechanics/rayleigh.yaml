id: rayleigh
name: Rayleigh equation
equation: x'' - mu*(1 - x'^2/3)*x' + x = 0
func: x(t)
about: The self-sustained vibration of a reed or a bowed string.
families:
  - rayleigh
references:
  - Zwillinger 1997
