id: gonzalez-lopez
name: González-López family
equation: y'' - y'^2/y - p*g(x)*y^p*y' - g'(x)*y^(p + 1) = 0
about: Integrable by quadratures, though it has in general no point symmetry.
families:
  - mu-y
integrating_factors:
  - 1/y
first_integrals:
  - y'/y - g(x)*y^p
references:
  - Cheb-Terrab and Roche 1997, (105)
