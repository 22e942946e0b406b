id: solved-for-x
name: Equation solved for x
odeadvisor: ["x=_G(y,y')"]
priority: 319
pattern: x = G(y,y')
when: depends(G, y)
advice: Differentiate, to get an equation between y and the slope.
references: [Kamke 1959]
examples:
  match:
    - y' = y*(log(log(y)) - log(x))
  reject:
    - y' = x + exp(x) + y*sin(x)
