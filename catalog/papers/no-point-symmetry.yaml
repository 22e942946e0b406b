id: no-point-symmetry
name: An equation with a factor and no point symmetry
equation: y'' - y'^2/y + sin(x)*y*y' + cos(x)*y^2 = 0
families:
  - mu-y
integrating_factors:
  - 1/y
first_integrals:
  - y'/y + y*sin(x)
references:
  - Cheb-Terrab and Roche 1997, (90)
