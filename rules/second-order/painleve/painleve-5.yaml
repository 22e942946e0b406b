id: painleve-5
name: Painlevé V
odeadvisor: ["_Painleve, 5th"]
priority: 950
pattern: >-
  y'' = (1/(2*y) + 1/(y - 1))*y'^2 - y'/x + (y - 1)^2*(alpha*y + beta/y)/x^2
  + gamma*y/x + delta*y*(y + 1)/(y - 1)
rescale: true
when:
  - depends(rhs, x)
  - any(gamma, delta)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; special parameters have Whittaker solutions.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - y'' = (3*y - 1)/(2*y*(y - 1))*y'^2 - y'/x + a*y*(y - 1)^2/x^2 + y/x
    - 2*y*(y - 1)*((x + 1)*y'' + y') = (x + 1)*(3*y - 1)*y'^2 + 2*y^2*(y - 1)
  reject:
    - y'' = (3*y - 1)/(2*y*(y - 1))*y'^2 - y'/x + x*y
