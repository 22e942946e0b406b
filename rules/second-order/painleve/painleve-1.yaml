id: painleve-1
name: Painlevé I
odeadvisor: ["_Painleve, 1st"]
priority: 950
pattern: y'' = 6*y^2 + x
rescale: true
when: depends(rhs, x)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; none is a classical function.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - y'' = 6*y^2 + x
    - y'' + a*y^2 + b*x + c = 0
  reject:
    - y'' = 6*y^2 + x^2
