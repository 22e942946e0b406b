id: s-function-example
name: First example of the S-function method
equation: y'' = (x^5*y' - x^4*y'^2 - 3*x^4*y' + 4*x^3*y'^2 - x*y + x*y' + y*y' - y'^2 - y)/(x^5 - y)
first_integrals:
  - (x^4*y' - y)*exp(-x)/(y' - x)
references:
  - Avellar, Cardoso, Duarte and da Mota, on S-functions, (44)
