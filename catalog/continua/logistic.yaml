id: logistic
name: Logistic equation
equation: N' = r*N*(1 - N/K)
func: N(t)
about: Growth towards a carrying capacity.
families:
  - autonomous
  - bernoulli
solutions:
  - N = K/(1 + C1*exp(-r*t))
references:
  - Zwillinger 1997
