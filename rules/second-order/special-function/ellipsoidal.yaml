id: ellipsoidal
name: Ellipsoidal wave equation
odeadvisor: ["_ellipsoidal"]
priority: 940
pattern: y'' = (a + b*sin(k*x)^2 + c*sin(k*x)^4)*y
when: any(b, c)
advice: With c = 0 it is Mathieu's equation; Floquet theory applies.
references: [NIST DLMF 28.2]
examples:
  match:
    - y'' + (a + b*cos(2*x))*y = 0
  reject:
    - y'' + (a + b*cosh(x)^2)*y = 0
