"""First integrals from a general solution: its constants, in terms of x, y and y'."""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.solving.isolate import isolate
from odelore.model.curves import Explicit, Implicit
from odelore.model.verification import own_constants
from odelore.notation.jet import P, X, Y
from odelore.strategy.lifting import shorter
from odelore.strategy.outcome import Outcome
from odelore.strategy.polish import simplest_integral

_LARGEST = 200


def integrals_of_solution(outcome: Outcome) -> Iterator[Expr]:
    """Candidates for the first integrals that are still missing."""
    equation = outcome.equation
    for curve in list(outcome.solutions)[:2]:
        if isinstance(curve, Explicit | Implicit):
            left, right = curve.sides[0]
            for value in _constants(left - right, own_constants(equation, curve)):
                if len(outcome.first_integrals) == equation.order:
                    return
                if size(value) <= _LARGEST and nesting(value) < 3 and mentions(value, equation.variables[-1]):
                    yield simplest_integral(value, equation.variables)


def _constants(relation: Expr, constants: list[Expr]) -> Iterator[Expr]:
    for last in reversed(constants):
        for value in isolate(relation, last)[:1]:
            others = [c for c in constants if c != last]
            if not others:
                yield value
                continue
            # The derivative of the last constant along the curve is zero, which gives the other one.
            for first in isolate(normal(diff(value, X) + P * diff(value, Y)), others[0]):
                yield first
                yield shorter(substitute(value, {others[0]: first}))
