"""Saying where a particular solution holds: the walls that the verifier met, in closed form if they have one."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import sympy as sp
from flint import acb
from sympy import Expr, Rational, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.nodes import calls_of, kernels_of, mentions, nesting, size, symbols_of
from odelore.model.curves import Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.verification import residual_on
from odelore.notation.jet import P, X, Y, constants_of, jet
from odelore.problems.examination import Ends, Examination, guards
from odelore.problems.forms import shortest
from odelore.problems.inversion import through
from odelore.problems.statement import Values, equal, relation
from odelore.verifier.floats import number, real
from odelore.verifier.line import Line
from odelore.verifier.march import End


def must_be_stated(exam: Examination, end: End | None, side: int, values: Values) -> bool:
    """Whether a reader could take the formula for the solution beyond this end."""
    if end is None or not end.natural:
        return end is not None
    if not isinstance(exam.curve, Explicit):
        return isinstance(exam.curve, Parametric)
    if len(exam.statement.points) == 1 and _distance(exam, end, values) < 1e-6 and not exam.equation.is_linear:
        return True  # it leaves a singular start on one side only
    at = Line(values).at({X: end.place + side * 1e-3 * (abs(end.place) + 1e-2)})
    return bool(at(exam.curve.y).imag.contains(0) and not at(exam.residual).contains(0))


def closed_form(exam: Examination, end: End, side: int) -> Expr | None:
    """The end as a zero of something in the formula or the equation."""
    statement, guide = exam.statement, exam.statement.guide
    tolerance = 4e-3 * _distance(exam, end, guide.values) + 1e-9
    for point in statement.finite_points:
        if abs(guide(point) - end.place) < 1e-4 * (1 + abs(end.place)) > tolerance - 1e-9:
            return point
    if isinstance(exam.curve, Parametric) or exam.approximate:
        return None
    near = guide.point.moved({X: acb(end.place)})
    for guard in _guards_in_x(exam, end.place - side * tolerance):
        with allowance(LIMITS.rewriting):
            for root in through(guard, X, guide, near, tolerance=tolerance):
                if (
                    guide.is_real(root)
                    and size(root) < 60
                    and _is_the_end(exam, end, side, guide(root).real, tolerance)
                ):
                    return shortest(sp.expand_log(root) if root.is_number else root)
    return None


def _is_the_end(exam: Examination, end: End, side: int, place: float, tolerance: float) -> bool:
    """The march stops a little short of a wall. Far out, a whole oscillation may fit into that gap."""
    gap = side * (place - end.place)
    if gap > 1e-5 * tolerance and isinstance(exam.curve, Explicit):
        return exam.is_unbroken(exam.statement.guide.values, end.place, place)
    return gap > -tolerance / 40


def _guards_in_x(exam: Examination, inside: float) -> Iterator[Expr]:
    curve, written = exam.curve, exam.equation.written
    own = guards(written if exam.equation.rhs is None else exam.equation.rhs)
    yield from (g for g in own if symbols_of(g).isdisjoint(exam.equation.variables[1:]) and mentions(g, X))
    if isinstance(curve, Explicit):
        y = curve.y
        if isinstance(y, sp.Piecewise):
            line = Line(exam.statement.guide.values).at({X: inside})
            y = next(piece for piece, where in y.args if line.holds(where))
        derivatives = Explicit(y).derivatives(exam.equation.order)
        along = (residual_on(Equation(g), X, derivatives) for g in own)
        yield from (g for g in (*guards(y), *along, derivatives[1]) if mentions(g, X) and not nesting(g))
    else:
        yield from (g for g in exam.guards if not mentions(g, Y))


def _distance(exam: Examination, end: End, values: Values) -> float:
    points = (real(number(Line(values)(point))) for point in exam.statement.finite_points)
    return min((abs(point - end.place) for point in points), default=1)


def domain(exam: Examination, ends: Ends) -> Any:
    """The condition to state. None if one is needed, and the parameters leave no way to write it."""
    statement, values = exam.statement, exam.statement.guide.values
    symbolic = bool(values or constants_of(*exam.curve.parts) or calls_of(exam.equation.written))
    bounds = []
    for end, side in zip(ends, (-1, 1), strict=True):
        needed = must_be_stated(exam, end, side, values)
        if end is None or ((symbolic or isinstance(exam.curve, Implicit)) and not needed):
            continue
        place = closed_form(exam, end, side)
        if place is None and isinstance(exam.curve, Parametric):
            continue  # the curve itself ends there
        if place is None and symbolic:
            if (bound := _by_guard(exam, end, side)) is None:
                return None
            bounds.append(bound)
            continue
        place = _rounded_inwards(end.place, side, _distance(exam, end, values)) if place is None else place
        closed = any(equal(place, point) for point in statement.finite_points)
        bounds.append({-1: (sp.Gt, sp.Ge), 1: (sp.Lt, sp.Le)}[side][closed](X, place, evaluate=False))
    return sp.And(*bounds, evaluate=False) if len(set(bounds)) > 1 else bounds[0] if bounds else S.true


def _rounded_inwards(place: float, side: int, distance: float) -> Expr:
    digits = 3 - math.floor(math.log10(distance + 1e-300))
    whole = (math.floor if side > 0 else math.ceil)(place * 10**digits)
    return sp.Float(Rational(whole) / Rational(10) ** digits, max(len(str(abs(whole))), 1))


def _by_guard(exam: Examination, end: End, side: int) -> Any:
    """Something in x, y and y' that keeps its sign up to the end."""
    if not end.state or exam.statement.start is None:
        return None
    coordinates = {jet(k): value for k, value in enumerate(end.state)}
    line = Line(exam.statement.guide.values)
    inside = line.at({v: real(number(line(value))) for v, value in exam.statement.start.items()})
    for guard in (*exam.guards, P):
        if any(isinstance(k, sp.sin | sp.cos) and mentions(k, X) for k in kernels_of(guard)):
            continue
        before, there = inside(guard), line.at({X: end.place} | coordinates)(guard)
        if before.imag.contains(0) and abs(there) < 1e-2 * abs(before) and (guard != P or P in coordinates):
            return relation(sp.Gt, guard if before.real > 0 else -guard)
    return None


def is_within(exam: Examination, stated: Any, ends: Ends, values: Values) -> bool:
    """Whether the stated domain is right at other values of the parameters."""
    line = Line(values)
    bounds = [bound for bound in sp.And.make_args(stated) if bound is not S.true]
    in_x = [bound for bound in bounds if bound.lhs == X]
    start = exam.statement.start or {}
    at_start = line.at({v: real(number(line(value))) for v, value in start.items()})
    if start and not all(at_start.holds(bound) for bound in bounds):
        return False
    for end, side in zip(ends, (-1, 1), strict=True):
        if end is not None and must_be_stated(exam, end, side, values):
            beyond = line.at({X: end.place + side * (5e-3 * _distance(exam, end, values) + 1e-7)})
            by_guard = any(_vanishes_at(bound, line, end, at_start) for bound in bounds if bound not in in_x)
            if all(map(beyond.holds, in_x)) and not by_guard:
                return False
    return True


def _vanishes_at(bound: Any, line: Line, end: End, start: Line) -> bool:
    there = line.at({X: end.place} | {jet(k): value for k, value in enumerate(end.state)})
    return bool(abs(there(bound.lhs - bound.rhs)) < 1e-2 * abs(start(bound.lhs - bound.rhs)))
