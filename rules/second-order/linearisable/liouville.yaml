id: liouville
name: Liouville equation
odeadvisor: _Liouville
priority: 910
pattern: y'' = P(x)*y' + Q(y)*y'^2
when: Q != 0
integrating_factor: 1/y'
first_integral: log(y') - int(P, x) - int(Q, y)
solution: part(int(exp(-int(Q, y)), y), y) = C1*int(exp(int(P, x)), x) + C2
advice: Divide by y' and integrate twice.
steps:
  - say: Divided by y', every term is a derivative. Integrating gives an equation that separates.
    show: exp(-int(Q, y))*y' = C1*exp(int(P, x))
  - say: Integrate each side of that.
    show: integral(exp(-int(Q, y)), y) = C1*integral(exp(int(P, x)), x) + C2
references: [Murphy 1960, "Cheb-Terrab and Roche 1997, (115)"]
examples:
  match:
    - x*y*y'' = y*y' + 2*x*y'^2
    - y*y''*(x + 1) = 2*y'^2*(x + 1) + y*y'
  reject:
    - y'' = y' + x*y'^2
