id: painleve-2
name: Painlevé II
odeadvisor: ["_Painleve, 2nd"]
priority: 950
pattern: y'' = 2*y^3 + x*y + alpha
rescale: true
when: depends(rhs, x)
no_closed_form: true
canonical: true
advice: Its solutions are Painlevé transcendents; whole and half-odd alpha have rational and Airy solutions.
references: [Ince 1926, NIST DLMF 32.2]
examples:
  match:
    - y'' = 2*y^3 + x*y + 1
    - y'' = 8*y^3 + (x - 1)*y
  reject:
    - y'' = 2*y^3 + y
