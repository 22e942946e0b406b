id: damped-anharmonic
name: Integrable damped anharmonic oscillator
odeadvisor: ["_2nd_order, _with_exponential_symmetries"]
priority: 895
pattern: y'' = a*y' + b*y + c*y^n
let:
  k: a/(n + 3)
when:
  - a*c*n*(n - 1)*(n + 3) != 0
  - b = -2*(n + 1)*k^2
because: b = -2*(n + 1)*a^2/(n + 3)^2, with a and c not zero
change: {t: exp((n - 1)*k*x), u: y*exp(-2*k*x)}
symmetry: {xi: exp((1 - n)*k*x), eta: 2*k*y*exp((1 - n)*k*x)}
advice: An exponential change of both variables removes the damping and the linear term.
references: [Polyanin and Zaitsev 2003]
examples:
  match:
    - y'' + 5*y' + 6*y = y^2
    - y'' + 5*y' = 2*y*(y - 3)
  reject:
    - y'' + 5*y' + 5*y = y^2
