id: quadratic-drag
name: Motion with a force quadratic in the speed
priority: 890
pattern: y'' = f(y)*y'^2 + g(y)
when: f*g != 0
let:
  w: exp(-2*int(f, y))
integrating_factor: w*y'
first_integral: w*y'^2 - 2*int(g*w, y)
advice: The equation is linear in y'^2 as a function of y.
references: [Kamke 1959]
examples:
  match:
    - 2*y*y'' = y'^2 + 8*y^3
    - 2*y*y'' = y'^2 + 16*y^3
  reject:
    - y'' = y'^2 + y' + y
