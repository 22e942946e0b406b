id: isothermal-sphere
name: Emden–Chandrasekhar equation
equation: y'' + 2*y'/x = exp(-y)
about: An isothermal sphere of gas under its own gravity.
families:
  - emden-chandrasekhar
solutions:
  - y = log(x^2/2)
references:
  - Kamke 1959
