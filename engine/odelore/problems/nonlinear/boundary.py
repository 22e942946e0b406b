"""Nonlinear problems without a regular set of initial values: conditions at infinity, or at a singular point.

A solution that tends to an equilibrium has the equilibrium's value of every first integral. So for the kink
u'' = sin(u), u(-oo) = 0, u(0) = pi, the energy gives u'(0) = ±2, and an initial-value problem is left.
"""

from __future__ import annotations

from collections.abc import Iterator

import sympy as sp
from sympy import Expr, S

from odelore.algebra.field import normal
from odelore.algebra.nodes import is_undefined, mentions
from odelore.algebra.solving.isolate import isolate
from odelore.model.curves import Curve, Explicit
from odelore.model.equation import Equation
from odelore.notation.jet import P, X, Y, fresh_constants, jet
from odelore.problems.inversion import at_point
from odelore.problems.nonlinear import initial
from odelore.problems.nonlinear.families import members
from odelore.problems.nonlinear.initial import Batches, guarded
from odelore.problems.selection import choose
from odelore.problems.statement import Guide, Statement, Table


def towards_equilibria(statement: Statement) -> Batches:
    equation = statement.equation
    rests = [statement.given_at(point) for point in statement.points if point.is_infinite]
    rest = next((table for table in rests if Y in table and not is_undefined(table[Y])), None)
    if rest is None or equation.order == 1:
        return
    at_rest = {jet(k): rest.get(jet(k), S.Zero) for k in range(equation.order)}
    for integral in initial.first_integrals(statement):
        if (level := at_point(integral, at_rest)) is None or mentions(level, X):
            continue
        for start in _completed(statement, integral - level):
            problem = statement.from_start(equation, start)
            found = [choice.curve for choice in choose(problem, guarded(initial.candidates(problem)))]
            # With no finite point, the solution may stand anywhere.
            shift = S.Zero if statement.finite_points else fresh_constants(1, equation.written)[0]
            yield [curve.substitute({X: X - shift}) for curve in found]


def _completed(statement: Statement, gap: Expr) -> Iterator[Table]:
    """Full sets of initial values on the level set."""
    for known in (
        map(statement.given_at, statement.finite_points[:1]) if statement.finite_points else _centres(statement)
    ):
        missing = [v for v in statement.equation.variables if v not in known]
        if len(missing) == 1 and (rest := at_point(gap, known)) is not None:
            for value in isolate(rest, missing[0]):
                if statement.guide.is_real(value):
                    yield known | {missing[0]: value}


def _centres(statement: Statement) -> list[Table]:
    """With no finite point to go by: the middle of a front, or the top of a pulse."""
    heights = [statement.given_at(point).get(Y) for point in statement.points]
    if mentions(statement.equation.written, X) or None in heights or len(heights) != 2:
        return []
    return [{X: S.Zero, P: S.Zero} if heights[0] == heights[1] else {X: S.Zero, Y: sp.Add(*heights) / 2}]


def from_level_sets(statement: Statement) -> Batches:
    """The conditions at one point may fix a first integral, even if that point is singular."""
    equation = statement.equation
    if equation.order > 1:
        for integral in initial.first_integrals(statement):
            tables = (statement.given_at(point) for point in statement.finite_points)
            levels = [at_point(integral, table) for table in tables]
            for level in levels:
                if level is not None and not mentions(level, *equation.variables):
                    reduced = statement.solved(Equation(normal(integral - level)))
                    yield from members(statement, reduced.solutions)


def about_turning_point(statement: Statement) -> list[Curve]:
    """For an equation without x: the real solutions that have y = C2 and y' = 0 at x = C1."""
    equation = statement.equation
    if equation.order != 2 or mentions(equation.written, X):
        return []
    place, height = fresh_constants(2, equation.written)
    given = statement.given_at(statement.finite_points[0]).get(Y, S.One)
    guide = Guide({**statement.guide.values, height: statement.guide(given).real + 0.13})
    problem = Statement(equation, (), statement.solved, guide).from_start(equation, {X: S.Zero, Y: height, P: S.Zero})
    batch = next(guarded(initial.candidates(problem)), [])
    return [curve.substitute({X: X - place}) for curve in batch[:1] if isinstance(curve, Explicit)]
