id: kamke-6-37
name: Kamke 6.37
equation: 2*y*y' + y'' + (y^2 + y')*f(x) - g(x) = 0
families:
  - mu-x
  - mu-xy-a
  - mu-xp-a
integrating_factors:
  - exp(Integral(f(x), x))
first_integrals:
  - y^2*exp(Integral(f(x), x)) + y'*exp(Integral(f(x), x)) - Integral(g(x)*exp(Integral(f(x), x)), x)
references:
  - Kamke 1959, 6.37
  - Cheb-Terrab and Roche 1999, Table 3
