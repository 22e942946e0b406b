id: inverse-function-of-argument
name: Equation for x that separates in one of its own arguments
priority: 845
swap: function-of-argument
form: dv/dy = f(y)*H(v), where v(x,y) is an argument or a radicand in the equation
advice: Exchange x and y, and take that argument as the new unknown.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - (y*f(x - log(y)) + 1/y)*y' = 1
    - y'*(4*y^2*f(x - log(2*y) + 1) + 1) = y
  reject:
    - y' = sin(x*y)
