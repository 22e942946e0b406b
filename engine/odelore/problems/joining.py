"""Equations with switches and impulses: solve each piece, and match it to the last.

Across a step, y and its derivatives below the highest are continuous. An impulse makes them jump by what it takes to
balance it, so y'' + y = δ(x - 1) from rest is H(x - 1)·sin(x - 1).
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

import sympy as sp
from sympy import Add, Expr, Heaviside, S, Symbol

from odelore.algebra.budget import GaveUp
from odelore.algebra.field import normal
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.switches import impulses, places, settled, switches
from odelore.model.curves import Explicit
from odelore.model.equation import Equation
from odelore.model.verification import unbalanced_impulses
from odelore.notation.jet import X, fresh_constants, jet
from odelore.problems.forms import length, shortest
from odelore.problems.inversion import at_point
from odelore.problems.statement import Statement, Table
from odelore.problems.superposition import linear
from odelore.problems.superposition.bases import general_system

_MOST_PLACES = 12


def switch_points(statement: Statement) -> list[Expr]:
    """In order. Empty unless the equation is linear, and switches at finitely many."""
    equation, guide = statement.equation, statement.guide
    if not switches(equation.written, X) or not equation.is_linear:
        return []
    found = places(equation.written, X)
    if len(found) > _MOST_PLACES or any(place.period for place in found):
        return []
    points = sorted((place.value for place in found), key=lambda point: guide(point).real)
    for a, b in itertools.pairwise(points):
        guide.sign(b - a)
    return points


def start_beyond(equation: Equation, y: Expr, place: Expr, side: int) -> Table:
    """The initial values for the next piece, where y arrives at the place from the other side."""
    values = [at_point(d, {X: place}) for d in Explicit(y).derivatives(equation.order - 1)]
    if any(value is None for value in values):
        raise GaveUp("the solution is singular at a switch")
    kicks = [S.Zero] * equation.order
    if impulses(equation.written):
        unknowns = [Symbol(f"$kick{k}") for k in range(equation.order)]
        change = Add(*(kick * (X - place) ** k / math.factorial(k) for k, kick in enumerate(unknowns)))
        gaps = unbalanced_impulses(equation, y + Heaviside(side * (X - place)) * change, place)
        found = next(solve_system(gaps, unknowns), None)
        if found is None or len(found) < len(unknowns):
            raise GaveUp("no jump balances the impulse")
        kicks = [found[unknown] for unknown in unknowns]
    return {X: place} | {
        jet(k): normal(value + kick) for k, (value, kick) in enumerate(zip(values, kicks, strict=True))
    }


def joined_solution(statement: Statement, points: list[Expr]) -> Expr | None:
    """The general solution of a linear equation, across all its switches."""
    insides = [points[0] - 1, *((a + b) / 2 for a, b in itertools.pairwise(points)), points[-1] + 1]
    pieces = [Equation(settled(statement.equation.written, {X: x}, statement.guide.point)) for x in insides]
    first = general_system(statement.from_start(pieces[0], {X: points[0]}))
    if first is None or any(piece.order != statement.equation.order for piece in pieces):
        return None
    constants = fresh_constants(len(first.basis), statement.equation.written)
    if all(piece.coefficients == pieces[0].coefficients for piece in pieces):
        return _superposed(statement, points, pieces, first.forced + Add(*map(sp.Mul, constants, first.basis)))
    first = next(iter(linear.systems(statement.from_start(pieces[0], {X: points[0], jet(0): S.Zero}), first)))[0]
    formulas = [first.forced + Add(*map(sp.Mul, constants, first.basis))]
    for point, piece in zip(points, pieces[1:], strict=True):
        start = start_beyond(statement.equation, formulas[-1], point, 1)
        formulas.append(_solved(statement.from_start(piece, start)))
    steps = [S.One, *(Heaviside(X - point) for point in points), S.Zero]
    return Add(*(y * (on - off) for y, on, off in zip(formulas, steps, steps[1:], strict=False)))


def _superposed(statement: Statement, points: list[Expr], pieces: list[Equation], y: Expr) -> Expr:
    """Where only the forcing switches, each switch adds its own response."""
    total = y
    for point, before, after in zip(points, pieces, pieces[1:], strict=False):
        start, arrival = (start_beyond(e, y, point, 1) for e in (statement.equation, before))
        kick = {X: point} | {v: normal(start[v] - arrival[v]) for v in start if v != X}
        change = Equation.explicit(after.order, after.phi - before.forcing)
        response = _solved(statement.from_start(change, kick))
        y, total = y + response, total + Heaviside(X - point) * response
    return total


def _solved(statement: Statement) -> Expr:
    general = general_system(statement)
    found = [] if general is None else next(filter(None, linear.candidates(statement, general)), [])
    if not found:
        raise GaveUp("a piece is unsolved")
    return min((shortest(curve.parts[0]) for curve in found), key=length)


def as_pieces(y: Expr, points: Sequence[Expr], statement: Statement) -> Expr:
    """A sum of steps, written piece by piece."""
    insides = [points[0] - 1, *((a + b) / 2 for a, b in itertools.pairwise(points)), points[-1] + 1]
    formulas = [settled(y, {X: x}, statement.guide.point) for x in insides]
    return glued(formulas, points)


def glued(formulas: Sequence[Expr], points: Sequence[Expr]) -> Expr:
    conditions = [*(sp.Lt(X, point, evaluate=False) for point in points), S.true]
    return sp.Piecewise(*zip(formulas, conditions, strict=True), evaluate=False)
