"""The particular solutions of a problem at the guide's values of its parameters: which candidates, in which order."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

import sympy as sp
from sympy import Expr, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.switches import impulses, settled, switches, without_impulses
from odelore.model.curves import Curve, Explicit
from odelore.model.equation import Equation
from odelore.model.findings import SingularSolution
from odelore.notation.conditions import Condition, Term
from odelore.notation.jet import X, Y, constants_of, jet
from odelore.problems import joining
from odelore.problems.domains import closed_form, must_be_stated
from odelore.problems.examination import guards
from odelore.problems.inversion import at_point
from odelore.problems.nonlinear import boundary, initial
from odelore.problems.nonlinear.families import members
from odelore.problems.nonlinear.initial import Batches, guarded
from odelore.problems.selection import Choice, choose, examined
from odelore.problems.statement import Statement, Table
from odelore.problems.superposition import linear
from odelore.problems.superposition.bases import System, general_system, localised_solution, system_of
from odelore.strategy.singular import constant_solutions

_MOST_PIECES = 4  # on each side
_NUDGE = sp.Rational(1, 2**20)


def particular_solutions(statement: Statement) -> list[Choice]:
    found = choose(statement, _with_mirrors(statement), _solution_count(statement))
    if statement.start is not None and len(found) == 1:
        return [_continued(found[0])]
    return found


def linear_system(statement: Statement) -> System | None:
    """Across its switches, if it has any."""
    with allowance(LIMITS.stage):
        if (points := joining.switch_points(statement)) and (
            y := joining.joined_solution(statement, points)
        ) is not None:
            return system_of(statement.equation, y)
    return general_system(statement)


def _solution_count(statement: Statement) -> float:
    """One, unless the problem may have several."""
    equation, start = statement.equation, statement.start
    if equation.is_linear:
        return 1
    if start is None:
        return math.inf
    tops = [at_point(branch.phi, start) for branch in equation.branches]
    edges = [at_point(g, start) for branch in equation.branches for g in guards(without_impulses(branch.phi))]
    if not tops or None in tops or (0 in edges and not switches(equation.written, *equation.variables)):
        return math.inf
    return 1 if equation.top in start else max(1, sum(map(statement.guide.is_real, tops)))


def may_fork(statement: Statement) -> bool:
    """Whether the right side has a value at the start, but no derivative by y, y', ..., as sqrt(y) has none at 0."""
    equation, start = statement.equation, statement.start
    if start is None or equation.rhs is None or equation.is_linear:
        return False
    with allowance(LIMITS.glance):
        slopes = (normal(diff(equation.rhs, v)) for v in equation.variables[1:])
        return at_point(equation.rhs, start) is not None and any(at_point(slope, start) is None for slope in slopes)
    return False


def _with_mirrors(statement: Statement) -> Batches:
    """The strategy writes its answers for positive x and y. Where they are negative, the mirror image may serve."""
    yield from guarded(_candidates(statement))
    guide, start = statement.guide, statement.start or {}
    left = any(guide(point).real < 0 for point in statement.finite_points)
    below = Y in start and guide(start[Y]).real < 0 and not statement.equation.is_linear
    known = statement.solved(statement.equation)
    if (known.solutions or known.first_integrals) and not switches(known.equation.written, *known.equation.variables):
        for sx, sy in list(itertools.product((1, -1)[: 1 + left], (1, -1)[: 1 + below]))[:0:-1]:
            for batch in guarded(_candidates(_mirrored(statement, sx, sy))):
                yield [_mirror_image(curve, sx, sy) for curve in batch]


def _mirrored(statement: Statement, sx: int, sy: int) -> Statement:
    table = {X: sx * X} | {jet(k): sy * sx**k * jet(k) for k in range(statement.equation.order + 1)}

    def mirrored(condition: Condition) -> Condition:
        terms = tuple(Term(weight, order, sx * point) for weight, order, point in condition.terms)
        scale = sy * sx ** terms[0].order
        terms = tuple(term._replace(weight=term.weight * sy * sx**term.order * scale) for term in terms)
        return Condition(terms, None if condition.value is None else scale * condition.value)

    equation = Equation(substitute(statement.equation.written, table))
    return replace(statement, equation=equation, conditions=tuple(map(mirrored, statement.conditions)))


def _mirror_image(curve: Curve, sx: int, sy: int) -> Curve:
    curve = curve.substitute({X: sx * X, Y: sy * Y})
    if isinstance(curve, Explicit):
        return Explicit(sy * curve.y)
    return (
        curve
        if len(curve.sides) == 1
        else type(curve)(*(side * e for side, e in zip((sx, sy), curve.parts, strict=True)))
    )


def _candidates(statement: Statement) -> Batches:
    equation, start = statement.equation, statement.start
    switching = switches(equation.written, *equation.variables)
    if equation.is_linear:
        yield from guarded(_linear(statement))
    else:
        heights = [statement.given_at(point).get(Y) for point in statement.points]
        if len(statement.conditions) >= equation.order:
            yield [*(Explicit(y) for y in heights if y is not None), *constant_solutions(equation)]
    if start is not None and switching:
        yield from guarded(_first_piece(statement))
    elif start is not None and not equation.is_linear:
        yield from guarded(initial.candidates(statement.from_start(equation, start)))
    if not equation.is_linear and (start is None or _solution_count(statement) == math.inf):
        outcome = statement.solved(equation)
        yield from guarded(boundary.towards_equilibria(statement))
        yield from guarded(boundary.from_level_sets(statement))
        yield from guarded(
            members(
                statement, [*(() if start else outcome.solutions), *(s.curve for s in outcome.of(SingularSolution))]
            )
        )


def _linear(statement: Statement) -> Batches:
    if (system := linear_system(statement)) is None:
        return
    if not (points := joining.switch_points(statement)):
        yield from linear.candidates(statement, system)
        return
    y = linear.solution(statement, system._replace(forced=localised_solution(statement, system.forced, {X: points[0]})))
    found: list[Curve] = [] if y is None else [Explicit(y), Explicit(joining.as_pieces(y, points, statement))]
    if statement.points != statement.finite_points:  # far out, the sum of steps is a difference of huge terms
        del found[:1]
    if not impulses(statement.equation.written) and (whole := general_system(statement)) is not None:
        found += next(guarded(linear.candidates(statement, whole)), [])
    yield found


def _piece_beyond(statement: Statement, start: Table, side: int) -> Equation:
    """The smooth equation that holds just beyond the initial values, on this side."""
    equation = statement.equation
    near = dict(start) | {X: start[X] + side * _NUDGE}
    for _ in range(2):  # the first round takes a switch that is exactly at zero as half on
        top = at_point(without_impulses(equation.phi), near) if equation.rhs is not None else S.Zero
        rates = [*(near[v] for v in equation.variables[2:]), S.Zero if top is None else top]
        near |= {v: start[v] + side * _NUDGE * rate for v, rate in zip(equation.variables[1:], rates, strict=True)}
    return Equation(settled(equation.written, near, statement.guide.point))


def _first_piece(statement: Statement) -> Batches:
    start = statement.start or {}
    side = -1 if any(at_point(k.args[0], start) == 0 for k in impulses(statement.equation.written)) else 1
    piece = _piece_beyond(statement, start, side)
    if piece.order == statement.equation.order:
        yield from initial.candidates(statement.from_start(piece, start))


def _continued(choice: Choice) -> Choice:
    """Go on past each switch, and past the moment at which a tank runs empty."""
    statement = choice.exam.statement
    if not isinstance(choice.curve, Explicit) or choice.curve.y.has(sp.Piecewise):
        return choice
    formulas = [choice.curve.y]
    points: list[Expr] = []
    for side, index in ((1, 1), (-1, 0)):
        for _ in range(_MOST_PIECES):
            longer = None
            with allowance(LIMITS.stage):
                end = choice.ends[index]
                if end is None or not must_be_stated(choice.exam, end, side, choice.values):
                    break
                if (place := closed_form(choice.exam, end, side)) is None:
                    break
                y = _next_piece(statement, formulas[-index], place, side)
                at_switch = switches(statement.equation.written, *statement.equation.variables)
                if y is not None and not constants_of(y) and (at_switch or not end.natural or not mentions(y, X)):
                    more = ([*formulas, y], [*points, place]) if side > 0 else ([y, *formulas], [place, *points])
                    longer = examined(statement, Explicit(joining.glued(*more)))
            if longer is None or not side * (longer.interval[index] - choice.interval[index]) > 1e-3:
                break
            choice, (formulas, points) = longer, more
    return choice


def _next_piece(statement: Statement, y: Expr, place: Expr, side: int) -> Expr | None:
    start = joining.start_beyond(statement.equation, y, place, side)
    piece = statement.from_start(_piece_beyond(statement, start, side), start)
    if piece.equation.order != statement.equation.order:
        return None
    found = choose(piece, _with_mirrors(piece), _solution_count(piece))
    onward = [
        c
        for c in found
        if isinstance(c.curve, Explicit) and side * (c.interval[side > 0] - statement.guide(place).real) > 1e-3
    ]
    return onward[0].curve.parts[0] if len(onward) == 1 else None  # where the solution forks, it ends
