id: catenary
name: Catenary
equation: y'' = sqrt(1 + y'^2)/a
about: A chain that hangs under its own weight.
families:
  - slope-only
  - missing-x
  - missing-y
first_integrals:
  - asinh(y') - x/a
solutions:
  - y = a*cosh((x - C1)/a) + C2
references:
  - Kamke 1959, 6.60
