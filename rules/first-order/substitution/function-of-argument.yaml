id: function-of-argument
name: Equation that separates in one of its own arguments
priority: 850
pattern: y' = F(x,y)
form: v' = f(x)*H(v), where v(x,y) is an argument or a radicand in the equation
let:
  v: arguments(F, y)
  speed: diff(v, x) + F*diff(v, y)
  slope: diff(speed, y)/(speed*diff(v, y))
when:
  - depends(v, x)
  - diff(slope, x)*diff(v, y) = diff(slope, y)*diff(v, x)
because: along solutions, v' is a function of x times a function of v
change: {u: v, leads_to: separable}
advice: Take that argument as the new unknown.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x*f(y - log(x)) + 1/x
    - 2*y'*(x + 1) = x^2*f(2*y - log(x + 1)) + 2*x*f(2*y - log(x + 1)) + f(2*y - log(x + 1)) + 1
  reject:
    - y' = sin(x*y)
