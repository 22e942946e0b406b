"""Members of a general solution that meet the conditions, by solving for its constants exactly or in numbers."""

from __future__ import annotations

import cmath
import random
from collections.abc import Iterable, Iterator, Sequence

import mpmath
import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, GaveUp, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import is_undefined, kernels_of, mentions
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import numerator
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.verification import own_constants
from odelore.notation.jet import X, Y, constants_of
from odelore.problems.inversion import at_point, localisations, through
from odelore.problems.statement import Statement
from odelore.problems.superposition.linear import limit_of
from odelore.strategy.polish import explicit_branches, polished
from odelore.verifier.floats import Function
from odelore.verifier.line import Line

_STARTS = 40


def requirements(statement: Statement, family: Curve) -> list[Expr]:
    """What the conditions ask of the constants. Each is zero."""
    highest = max(term.order for condition in statement.conditions for term in condition.terms)
    derivatives, found = family.derivatives(highest), []
    for terms, value in statement.conditions:
        if value is not None and value.is_infinite:
            raise GaveUp("an infinite value")
        if isinstance(family, Explicit):
            ends = [limit_of(statement, derivatives[order], point) for _, order, point in terms]
            found += [
                c for end in ends for c in (end.unbounded | (end.oscillating if value is not None else {})).values()
            ]
            if value is not None:
                found.append(
                    normal(sp.Add(*(t.weight * end.limit for t, end in zip(terms, ends, strict=True))) - value)
                )
            continue
        table = statement.given_at(terms[0].point)
        if not isinstance(family, Implicit) or len(terms) > 1 or value is None or Y not in table:
            raise GaveUp("the conditions do not give a point of this curve")
        order = terms[0].order
        if (gap := at_point(numerator(derivatives[order] - value) if order else family.gap, table)) is None:
            raise GaveUp("the solution is singular at the point")
        found.append(gap)
    return [e for e in found if e != 0]


def based(statement: Statement, family: Curve, exact: bool = True) -> Curve:
    """With its integrals starting at a point of the conditions. Unless `exact`, its logarithms vanish there."""
    for point in statement.finite_points[:1]:
        table = statement.given_at(point)
        anchor = {v: table[v] for v in (X, Y) if v in table}
        return type(family)(*(localisations(e, anchor, statement.guide)[-1 if exact else 0] for e in family.parts))
    return family


def members(statement: Statement, families: Iterable[Curve]) -> Iterator[list[Curve]]:
    for family in families:
        found: list[Curve] = []
        with allowance(LIMITS.step):
            for variant in _variants(statement, family):
                constants = own_constants(statement.equation, variant)
                for values in _solutions(requirements(statement, variant), constants[::-1]):
                    member = variant.substitute(values)
                    if not any(map(is_undefined, member.parts)):
                        found += _forms(statement, member)
        yield found


def _solutions(equations: list[Expr], unknowns: list[Symbol]) -> list[dict[Symbol, Expr]]:
    """The addition theorems may show what cosh(C1 + L) = cosh(C1 - L) hides."""
    found = list(solve_system(equations, unknowns))
    if not found and any(e.has(sp.sin, sp.cos, sp.sinh, sp.cosh) for e in equations):
        return list(solve_system([sp.expand(e, trig=True) for e in equations], unknowns))
    return found


def _variants(statement: Statement, family: Curve) -> Iterator[Curve]:
    if not isinstance(family, Explicit | Implicit):
        return
    if isinstance(family, Implicit) and statement.start is None:
        for branch in explicit_branches(statement.equation, family):
            yield from _variants(statement, branch)
    if (moved := based(statement, family, exact=False)) != based(statement, family):
        yield moved
    family = based(statement, family)
    yield family
    # Inverting a sine gives one angle of two; half a turn gives the other.
    angles = (k for part in family.parts for k in kernels_of(part) if isinstance(k, sp.sin | sp.cos))
    yield from (
        family.substitute({c: c + S.Pi}) for c in constants_of(*angles) if not mentions(statement.equation.written, c)
    )


def _forms(statement: Statement, member: Curve) -> list[Curve]:
    if own_constants(statement.equation, member):
        member = polished(statement.equation, member)
    anchor = statement.given_at(statement.finite_points[0]) if statement.finite_points else {}
    if isinstance(member, Explicit):
        return [member]
    assert isinstance(member, Implicit)
    heights = through(member.gap, Y, statement.guide, {X: anchor[X], Y: anchor[Y]}) if Y in anchor else []
    return [*map(Explicit, heights), member]


def real_roots(equations: Sequence[Expr], unknowns: Sequence[Symbol]) -> list[dict[Expr, Expr]]:
    """By Newton's method from many starts. It may miss some."""
    floats, generator = Line({}).floats, random.Random(0)
    gaps = [floats.function(e, tuple(unknowns)) for e in equations]
    slopes = [[floats.function(diff(e, u), tuple(unknowns)) for u in unknowns] for e in equations]
    found: list[list[float]] = []
    for n in range(_STARTS):
        with allowance(LIMITS.glance):
            root = _newton(gaps, slopes, [generator.uniform(-1, 1) * (1.5, 4, 12)[n % 3] for _ in unknowns])
            if root and not any(
                all(abs(a - b) < 1e-7 * (1 + abs(a)) for a, b in zip(root, other, strict=True)) for other in found
            ):
                found.append(root)
    found.sort(key=lambda root: sum(map(abs, root)))
    return [
        {u: sp.Float(value, 15) if abs(value) > 1e-14 else S.Zero for u, value in zip(unknowns, root, strict=True)}
        for root in found
    ]


def _newton(gaps: list[Function], slopes: list[list[Function]], point: list[float]) -> list[float] | None:
    for _ in range(40):
        values, matrix = [gap(point) for gap in gaps], [[slope(point) for slope in row] for row in slopes]
        if not all(cmath.isfinite(v) and abs(v) < 1e100 for v in (*values, *(v for row in matrix for v in row))):
            return None
        try:
            step = [complex(v).real for v in mpmath.fp.lu_solve(mpmath.fp.matrix(matrix), mpmath.fp.matrix(values))]
        except (ZeroDivisionError, TypeError, ValueError):  # the matrix is singular
            return None
        stride = max(abs(s) / (1 + abs(p)) for s, p in zip(step, point, strict=True))
        point = [p - s / max(1, stride) for p, s in zip(point, step, strict=True)]
        if stride < 1e-14:
            return point if max(map(abs, values)) < 1e-9 else None
    return None
