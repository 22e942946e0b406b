"""What a search is, and what it may ask of the strategy."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

from sympy import Expr

from odelore.model.equation import Equation
from odelore.model.findings import Conclusion


class Host(Protocol):
    def first_integral(self, equation: Equation) -> Expr | None:
        """Solve an auxiliary first-order equation."""

    def integral_count(self, equation: Equation) -> int:
        """How many independent first integrals are known."""

    def note(self, equation: Equation, text: str, is_proof: bool = False) -> None:
        """Tell the user how far a search has got, or what it has proved of the equation."""


@dataclass(frozen=True)
class Search:
    """`run` yields conclusions lazily, cheapest first. It must not yield from inside an `allowance` block.

    A costly search runs only after the rules have failed at every depth.
    """

    id: str
    kind: str  # of method, as a report names it
    priority: int
    applies: Callable[[Equation], bool]
    run: Callable[[Equation, Host], Iterator[Conclusion]]
    costly: bool = True
