id: duffing-forced
name: Forced and damped Duffing equation
equation: x'' + d*x' + a*x + b*x^3 = F*cos(w*t)
func: x(t)
about: A driven nonlinear spring, with jumps of amplitude and chaos.
families:
  - duffing-forced
references:
  - Zwillinger 1997
