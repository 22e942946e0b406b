id: s-function-ei
name: An equation whose first integral holds Ei
equation: y'' = -(x^5*y*y'^2 + 4*x^4*y^2*y' - x*y'^2 + x*y' - 4*y*y' + 4*y)*x^3*y'/(x^8*y^2*y'^2 + x^8*y^2*y' + x^4*y*y'
  + x^4*y + 1)
first_integrals:
  - y'*exp(1/(x^4*y*y' + 1)) - Ei(1/(x^4*y*y' + 1))
references:
  - Avellar, Cardoso, Duarte and da Mota, on S-functions, (62)
