"""Choosing among candidates: the one that holds farthest, then the explicit, the real and the short one."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import flint
import sympy as sp

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.integration.rational_integrals import with_rational_integrals
from odelore.algebra.nodes import is_undefined, kernels_of, mentions, nesting, size, substitute, symbols_of
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.notation.jet import X, Y, constants_of
from odelore.problems.examination import Ends, Examination
from odelore.problems.forms import is_real_throughout, length, shortest, unwrapped, with_merged_roots
from odelore.problems.inversion import at_point, without_jumps
from odelore.problems.statement import Statement, Values
from odelore.verifier.floats import number
from odelore.verifier.line import Line

_LARGEST = 3000
_MOST_EXAMINED = 14


@dataclass
class Choice:
    """A candidate that the verifier has accepted at the guide's values, between these ends."""

    exam: Examination
    ends: Ends

    @property
    def curve(self) -> Curve:
        return self.exam.curve

    @property
    def values(self) -> Values:
        return self.exam.statement.guide.values

    @property
    def interval(self) -> tuple[float, float]:
        low, high = (end.place if end else side * math.inf for end, side in zip(self.ends, (-1, 1), strict=True))
        return low, high

    @cached_property
    def inside(self) -> float:
        """A place in the interval, near the conditions."""
        statement, (low, high) = self.exam.statement, self.interval
        point = min(max(statement.guide(statement.finite_points[0]).real if statement.finite_points else 0, low), high)
        return (
            point
            + (min(high - point, 1) if high - point > (point - low) / 50 or low == point else -min(point - low, 1))
            * 0.093
        )

    @property
    def is_complete(self) -> bool:
        return all(end is None or end.natural for end in self.ends)

    @cached_property
    def is_real(self) -> bool:
        guide = self.exam.statement.guide
        return not isinstance(self.curve, Explicit) or is_real_throughout(self.curve.y, guide, {X: self.inside})

    @property
    def is_ideal(self) -> bool:
        return self.is_complete and self.is_real and isinstance(self.curve, Explicit)

    def beats(self, other: Choice) -> bool:
        if self.is_complete != other.is_complete:
            return self.is_complete
        if not self.is_complete:
            mine, theirs = (c._extent(self.inside) for c in (self, other))
            if abs(mine - theirs) > 1e-2:
                return mine > theirs
        return self._blemishes < other._blemishes

    def _extent(self, centre: float) -> float:
        return sum(
            math.pi / 2 if end is None or end.natural else math.atan(abs(end.place - centre) / 5) for end in self.ends
        )

    @property
    def _blemishes(self) -> tuple[bool, bool, float]:
        return not isinstance(self.curve, Explicit), not self.is_real, _cost(self.curve)

    def is_same(self, other: Choice) -> bool:
        """Whether the two are one solution near the conditions."""
        if isinstance(self.curve, Explicit) and isinstance(other.curve, Explicit):
            low, high = max(self.interval[0], other.interval[0]), min(self.interval[1], other.interval[1])
            places = [x for x in (self.inside, other.inside) if low < x < high]
            a, b = ([number(Line(c.values).at({X: x})(c.curve.parts[0])) for x in places] for c in (self, other))
            return bool(places) and all(abs(p - q) < 1e-8 * (abs(p) + 1e-6) for p, q in zip(a, b, strict=True))
        return not abs(self._top_at_start - other._top_at_start) > 1e-8 * (1 + abs(self._top_at_start))

    @property
    def _top_at_start(self) -> complex:
        line, start = Line(self.values), self.exam.statement.start or {}
        at = line.moved({v: line(value) for v, value in start.items()})
        return complex(number(at(self.exam.derivatives[self.exam.equation.order])))


def with_constants(values: Values, curve: Curve) -> Values:
    return {c: 0.83 + 0.29 * n for n, c in enumerate(constants_of(*curve.parts))} | dict(values)


def _cost(curve: Curve) -> float:
    return sum(length(part) + 25 * nesting(part) for part in curve.parts)


def examined(statement: Statement, curve: Curve) -> Choice | None:
    if constants_of(*curve.parts):
        guide = copy.copy(statement.guide)  # it shares the record of choices
        guide.take(with_constants(guide.values, curve))
        statement = replace(statement, guide=guide)
    exam = Examination(statement, curve)
    ends = exam.ends(statement.guide.values)
    return None if ends is None else Choice(exam, ends)


def _variants(statement: Statement, curve: Curve) -> list[Curve]:
    """Forms that agree with it near the conditions, and may be shorter or hold farther."""
    found = [curve]
    with allowance(LIMITS.operation):
        if isinstance(curve, Explicit) and size(curve.y) < _LARGEST and not curve.y.has(sp.Piecewise):
            y = unwrapped(with_rational_integrals(curve.y), statement.guide)
            anchor = {X: statement.finite_points[0] if statement.finite_points else sp.S.Zero}
            found += [Explicit(y), Explicit(without_jumps(y, anchor, statement.guide))]
        elif isinstance(curve, Implicit):
            found = [_in_tails(statement, each) for each in (curve, curve.map(with_rational_integrals))]
    return found[::-1]


def _in_tails(statement: Statement, curve: Curve) -> Curve:
    """erf(30) is 1 to hundreds of digits, so a relation between such values is written in erfc."""
    table = {}
    for k in {k for part in curve.parts for k in kernels_of(part) if isinstance(k, sp.erf)}:
        u = at_point(k.args[0], statement.start or {})
        if u is not None and not symbols_of(u) and abs(place := statement.guide(u).real) > 3:
            side = 1 if place > 0 else -1
            table[k] = side * (1 - sp.erfc(side * k.args[0]))
    if not table:
        return curve
    terms = sp.Add.make_args(sp.expand_mul(substitute(curve.parts[0] - curve.parts[1], table)))
    left = sp.Add(*(term for term in terms if mentions(term, Y)))
    return Implicit(left, left - sp.Add(*terms))


def _in_order(statement: Statement, batch: Iterable[Curve]) -> list[tuple[Curve, Curve]]:
    """Those that meet the conditions, each in its best form and as it came."""
    found: dict[Curve, Curve] = {}
    for curve in dict.fromkeys(variant for each in batch for variant in _variants(statement, each)):
        if any(is_undefined(part) or size(part) > _LARGEST for part in curve.parts):
            continue
        with allowance(LIMITS.step), flint.ctx.workprec(128):
            if Examination(statement, curve).meets_conditions(Line(with_constants(statement.guide.values, curve))):
                found.setdefault(curve.map(lambda e: with_merged_roots(shortest(e))), curve)
    return sorted(found.items(), key=lambda pair: _cost(pair[0]))


def choose(statement: Statement, batches: Iterable[list[Curve]], wanted: float = 1) -> list[Choice]:
    """The best form of each solution. It stops once `wanted` solutions have an ideal one."""
    kept: list[Choice] = []
    seen: set[Curve] = set()
    for batch in batches:
        for form, raw in _in_order(statement, batch):
            if form in seen or len(seen) > _MOST_EXAMINED:
                continue
            seen.add(form)
            if (
                isinstance(form, Implicit)
                and len(kept) >= min(wanted, 2) - (wanted > 2)
                and all(c.is_complete for c in kept)
            ):
                continue
            choice = examined(statement, form) or (examined(statement, raw) if raw != form else None)
            if choice is None:
                continue
            rival = next((other for other in kept if wanted == 1 or choice.is_same(other)), None)
            if rival is None:
                kept.append(choice)
            elif choice.beats(rival):
                kept[kept.index(rival)] = choice
            if sum(c.is_ideal for c in kept) >= wanted:
                return kept
    return kept
