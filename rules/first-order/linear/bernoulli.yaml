id: bernoulli
name: Bernoulli equation
odeadvisor: _Bernoulli
priority: 950
pattern: y' = f(x)*y + g(x)*y^n
when: [g != 0, n != 0, n != 1]
let:
  w: exp((n - 1)*int(f, x))
first_integral: w*y^(1 - n) + (n - 1)*int(g*w, x)
advice: The equation is linear in u = y^(1 - n).
steps:
  - say: Bernoulli's substitution u = y^(1 - n) makes the equation linear.
    show: [u = y^(1 - n), u' = (1 - n)*f*u + (1 - n)*g]
  - say: Multiply by the integrating factor M of that linear equation, and integrate.
    show:
      - M = w
      - w*u = int((1 - n)*g*w, x) + C1
references: [Kamke 1959]
examples:
  match:
    - x^2*y' + 2*x*y = 5*y^3
    - y' + p(x)*y = q(x)*y^n
  reject:
    - y' = y^2 + x
