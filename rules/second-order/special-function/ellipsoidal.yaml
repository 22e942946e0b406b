id: ellipsoidal
name: Ellipsoidal wave equation
odeadvisor: ["_ellipsoidal"]
priority: 710
pattern: y'' = (a + b*sin(k*x)^2 + c*sin(k*x)^4)*y
when: any(b, c)
cases:
  - name: in Mathieu's case
    rank: 600
    when: c = 0
    change: {t: k*x, equation: k^2*u'' = (a + b/2 - b*cos(2*t)/2)*u}
    advice: It is Mathieu's equation in k*x.
  - change: {t: sin(k*x)^2, equation: 2*k^2*(2*t*(1 - t)*u'' + (1 - 2*t)*u') = (a + b*t + c*t^2)*u}
label_only: true
advice: Floquet's theorem applies, and the coefficients are polynomials in t = sin(k*x)^2.
references: [NIST DLMF 28.2]
examples:
  match:
    - y'' = (1 + 2*sin(x)^2 + 3*sin(x)^4)*y
    - y'' + (a + b*cos(2*x))*y = 0
  reject:
    - y'' + (a + b*cosh(x)^2)*y = 0
