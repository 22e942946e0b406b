id: blasius
name: Blasius equation
priority: 940
pattern: y''' + a*y*y'' = 0
rescale: true
when: a != 0
particular_solution: y = 3/(a*x)
change: {t: y'/y^2, u: y''/y^3, equation: u' = u*(a + 3*t)/(2*t^2 - u)}
label_only: true
no_closed_form: true
advice: A shift and a scaling reduce it to first order in y'/y^2 and y''/y^3; scaling also spares a numerical shooting.
references: [Kamke 1959]
examples:
  match:
    - 2*y''' + y*y'' = 0
    - y'''/y'' = 1 - y
  reject:
    - y''' + y*y' = 0
