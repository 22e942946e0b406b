"""Algorithms for what no pattern can say. To add one, write a module with a `Search` and list it here."""

from odelore.searches import abel, equivalence, linear_solutions, prelle_singer, s_function, singular_values, symmetries
from odelore.searches.search import Search

SEARCHES: tuple[Search, ...] = (
    *linear_solutions.LINEAR_SEARCHES,
    *equivalence.EQUIVALENCE_SEARCHES,
    singular_values.SINGULAR_VALUES,
    abel.ABEL_CLASSES,
    symmetries.POINT_SYMMETRIES,
    s_function.S_FUNCTION,
    prelle_singer.PRELLE_SINGER,
    abel.ABEL_LINEAR,
)
