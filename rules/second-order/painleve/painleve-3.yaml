id: painleve-3
name: Painlevé III
odeadvisor: ["_Painleve, 3rd"]
priority: 950
pattern: y'' = y'^2/y - y'/x + (alpha*y^2 + beta)/x + gamma*y^3 + delta/y
rescale: true
when:
  - depends(rhs, x)
  - any(alpha, gamma)
  - any(beta, delta)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; special parameters have Bessel solutions.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - x*y*y'' = x*y'^2 - y*y' + a*y^3 + b*y + c*x*y^4 + d*x
    - (x + 1)*(y*y'' - y'^2) + y*y' = 2*y^3 + y
  reject:
    - x*y*y'' = x*y'^2 - y*y'
