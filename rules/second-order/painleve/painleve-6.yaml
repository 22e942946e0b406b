id: painleve-6
name: Painlevé VI
odeadvisor: ["_Painleve, 6th"]
priority: 950
pattern: >-
  y'' = (1/y + 1/(y - 1) + 1/(y - x))*y'^2/2 - (1/x + 1/(x - 1) + 1/(y - x))*y'
  + y*(y - 1)*(y - x)/(x^2*(x - 1)^2)*(alpha + beta*x/y^2 + gamma*(x - 1)/(y - 1)^2 + delta*x*(x - 1)/(y - x)^2)
rescale: true
when: depends(rhs, x)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; special parameters have hypergeometric solutions.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - y'' = (1/y + 1/(y - 1) + 1/(y - x))*y'^2/2 - (1/x + 1/(x - 1) + 1/(y - x))*y' + y*(y - 1)/(2*x*(x - 1)*(y - x))
    - y'' = (1/y + 1/(y - 1) + 1/(y - 2*x))*y'^2/2 - (1/x + 2/(2*x - 1) + 2/(y - 2*x))*y'
  reject:
    - y'' = (1/y + 1/(y - 1) + 1/(y - x))*y'^2/2 - y'/x
