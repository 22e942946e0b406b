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
change: {u: v}
advice: Take that argument as the new unknown.
references: [Cheb-Terrab and Kolokolnikov 2003]
examples:
  match:
    - y' = x*f(y - log(x)) + 1/x
  reject:
    - y' = sin(x*y)
