id: solved-for-y
name: Equation solved for y
odeadvisor: ["y=_G(x,y')"]
priority: 320
pattern: y = G(x,y')
when: depends(G, x)
advice: Differentiate, to get an equation between x and the slope.
references: [Kamke 1959]
examples:
  match:
    - y' = tan(x*y)
  reject:
    - y' = y + exp(y) + x*sin(y)
