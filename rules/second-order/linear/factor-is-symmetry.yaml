id: factor-is-symmetry
name: Linear equation whose integrating factor is also a solution
priority: 795
pattern: y'' = H(x)*y' + Q(x)*y + R(x)
when:
  - depends(H, x)
  - Q = H'/2 + 3*H'^2/(4*H^2) - H''/(2*H)
integrating_factor: 1/sqrt(H)
homogeneous_solution: [1/sqrt(H), "exp(int(H, x))/sqrt(H)"]
advice: 1/sqrt(H) is both an integrating factor and a solution.
references: ["Cheb-Terrab and Roche 1997, (130)"]
examples:
  match:
    - y'' = x*y' + (1/2 + 3/(4*x^2))*y
    - 4*(x + 1)^2*y'' = 4*(x + 1)^3*y' + (2*(x + 1)^2 + 3)*y
  reject:
    - y'' = x*y' + y
