"""Algorithms for what no pattern can say. To add one, write a module with a `Search` and list it here."""

from odelore.searches import linear_solutions, prelle_singer, s_function, symmetries
from odelore.searches.search import Search

SEARCHES: tuple[Search, ...] = (
    *linear_solutions.LINEAR_SEARCHES,
    symmetries.POINT_SYMMETRIES,
    s_function.S_FUNCTION,
    prelle_singer.PRELLE_SINGER,
)
