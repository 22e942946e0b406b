id: exact-as-written
name: An equation that is exact as written
equation: y'' + 12*x*y^3*y' + 3*y^4 - 1 = 0
families:
  - exact
first_integrals:
  - y' + 3*x*y^4 - x
references:
  - Maarouf and Baddour 2026, Example 1
