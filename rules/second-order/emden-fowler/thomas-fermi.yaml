id: thomas-fermi
name: Thomas–Fermi equation
priority: 940
pattern: y'' = a*y^(3/2)/sqrt(x)
when: a != 0
particular_solution: y = 144/(a^2*x^3)
change: {t: x*y'/y, u: x^(3/2)*sqrt(y), equation: u' = u*(3 + t)/(2*(a*u + t - t^2))}
label_only: true
no_closed_form: true
advice: It is an Emden–Fowler equation. Solutions that vanish at infinity tend to the particular one.
references: [Kamke 1959]
examples:
  match:
    - y'' = y^(3/2)/sqrt(x)
    - 2*sqrt(x)*y'' - y*sqrt(y) = 0
  reject:
    - y'' = y^(3/2)/x
