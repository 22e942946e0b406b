id: mu-xp-linear
name: Integrating factor µ(x,y') of a linear equation
odeadvisor: ["_2nd_order, _reducible, _mu_x_y1"]
priority: 790
pattern: y'' = a(x)*y' + b(x)*y + c(x)
when:
  - b != 0
  - b'/b = 2*a
  - free(c/b, x)
integrating_factor: y'/b
first_integral: y'^2/b - y^2 - 2*simplify(c/b)*y
advice: Multiply by y'/b and integrate once.
references: ["Cheb-Terrab and Roche 1999, Lemma 1"]
examples:
  match:
    - y'' = y'/x + x^2*y
    - y''*(x + 1) = y' + y*(x + 1)^3
  reject:
    - y'' = y'/x + x*y
