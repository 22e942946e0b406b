"""The limits on input. All lie far above real use, and are listed in docs/notation.md."""

LONGEST_TEXT = 20_000
DEEPEST_NESTING = 60
HIGHEST_ORDER = 30
LARGEST_EXPONENT = 1000
MOST_DIGITS = 1000
HIGHEST_DEGREE = 100  # of a special polynomial, or of one whose roots are named
MOST_PIECES = 100
MOST_EXTREMES = 8  # arguments of Min or Max
LARGEST_RULE_FILE = 200_000
MOST_YAML_ALIASES = 50
