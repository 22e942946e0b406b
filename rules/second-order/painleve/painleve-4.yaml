id: painleve-4
name: Painlevé IV
odeadvisor: ["_Painleve, 4th"]
priority: 950
pattern: y'' = y'^2/(2*y) + 3*y^3/2 + 4*x*y^2 + 2*(x^2 - alpha)*y + beta/y
rescale: true
when: depends(rhs, x)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; special parameters have parabolic cylinder solutions.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - 2*y*y'' = y'^2 + 3*y^4 + 8*x*y^3 + 4*(x^2 - a)*y^2 + b
    - 2*y*y'' = y'^2 + 12*y^4 + 16*(x + 1)*y^3 + 4*(x + 1)^2*y^2
  reject:
    - 2*y*y'' = y'^2 + 3*y^4
