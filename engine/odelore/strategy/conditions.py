"""Initial and boundary conditions: fixing the constants, and choosing the branch."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import sympy as sp
from flint import acb
from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import GaveUp, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import (
    Primitive,
    calls_of,
    is_undefined,
    kernels_of,
    mentions,
    nesting,
    substitute,
    symbols_of,
)
from odelore.algebra.numeric import (
    Point,
    has_branches,
    holds_somewhere,
    is_finite,
    is_piecewise,
    is_zero,
    precise,
    sample,
    vanishes,
)
from odelore.algebra.structure import collect, numerator
from odelore.algebra.systems import solve_system
from odelore.algebra.tidy import merge_powers, tidy
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.equation import Equation
from odelore.model.verification import Verified, own_constants, residual_on
from odelore.notation.jet import X, Y, constants_of, jet
from odelore.notation.reader import Condition
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import explicit_branches, is_same_family, polished
from odelore.strategy.singular import constant_solutions
from odelore.strategy.solver import Solver

_WORK = 40_000
_STEP = 1 / 128  # how far from a condition's point an explicit solution is tested
Table = dict[Expr, Expr]


def apply_conditions(solver: Solver, outcome: Outcome, conditions: Sequence[Condition]) -> None:
    fitter = _Fitter(outcome, conditions)
    if len(conditions) >= outcome.equation.order:
        fitter.fit(constant_solutions(outcome.equation))
    for integral in outcome.first_integrals if outcome.equation.order > 1 else ():
        with allowance(5 * _WORK):
            if not outcome.particular_solutions and (reduced := fitter.level_set(integral)) is not None:
                inner = solver.descend(Equation(reduced.gap), False)
                outcome.steps.append(
                    Step("The conditions fix the value of the first integral.", list(reduced.sides), inner.steps)
                )
                fitter.fit(inner.solutions)
    if not outcome.particular_solutions or outcome.equation.order == 1:
        fitter.fit(outcome.solutions)
    if not outcome.particular_solutions or outcome.equation.order == 1:
        fitter.fit(outcome.singular_solutions)
    if outcome.particular_solutions:
        sides = [side for curve in outcome.particular_solutions for side in curve.sides]
        outcome.steps.append(Step("This solution meets the conditions.", list(sides)))
        return
    for curve in list(outcome.solutions)[:1]:
        with allowance(_WORK):
            outcome.constraints = [(tidy(e), S.Zero) for e in fitter.equations(curve) if e != 0]
    if outcome.solutions:
        outcome.note("no values of the constants were found that meet the conditions")


class _Fitter:
    def __init__(self, outcome: Outcome, conditions: Sequence[Condition]) -> None:
        self.outcome, self.equation, self.conditions = outcome, outcome.equation, conditions
        self.points: dict[Expr, Table] = {}
        for order, point, value in conditions:
            self.points.setdefault(point, {X: point})[jet(order)] = value
        self.start = next((table for point, table in self.points.items() if point.is_finite is not False), None)

    def level_set(self, integral: Expr) -> Implicit | None:
        for table in self.points.values():
            if all(v in table for v in self.equation.variables if mentions(integral, v)):
                integral = _based_at(integral, table)
                if (value := _value_at(integral, table)) is not None:
                    return Implicit(integral, value)
        return None

    def fit(self, curves: Iterable[Curve]) -> None:
        found = self.outcome.particular_solutions
        at_rest = any(isinstance(curve, Explicit) and not mentions(curve.y, X) for curve in found)
        for family in curves:
            with allowance(_WORK):
                for curve in self._members(family):
                    # An integral from an equilibrium diverges, so only explicit solutions can leave one.
                    for form in explicit_branches(self.equation, curve) if isinstance(curve, Implicit) else [curve]:
                        self._keep(form)
                    if isinstance(curve, Implicit) and not at_rest and not any(isinstance(c, Explicit) for c in found):
                        self._keep(curve)

    def _keep(self, curve: Curve) -> None:
        found = self.outcome.particular_solutions
        proof = self._check(curve)
        if proof and isinstance(curve, Implicit) and self._starts_at_rest():
            squared = _squared(curve)
            if squared is None or not self._check(squared[1]):
                return
            curve = squared[0]
        if proof and self._survives_switches(curve) and not any(is_same_family(curve, known) for known in found):
            found[curve] = proof
            if isinstance(curve, Explicit) and len(self.points) == 1 and not self._extends_back(curve):
                self.outcome.note("a particular solution holds only from the point of the conditions onwards")

    def _survives_switches(self, curve: Curve) -> bool:
        """With abs(y) or sign(y'), the equation changes along the solution, and one formula rarely outlasts that."""
        unknowns = self.equation.variables[1:]
        if not any(is_piecewise(k) and mentions(k, *unknowns) for k in kernels_of(self.equation.written)):
            return True
        if any(map(is_piecewise, curve.parts)):
            return False
        if not isinstance(curve, Explicit) or not all(self._holds_at(curve, 2.0**n) for n in range(-2, 4)):
            self.outcome.note("a particular solution may hold only until abs, sign or Heaviside next switches")
        return True

    @precise
    def _extends_back(self, curve: Explicit) -> bool:
        """A root or an inverse function can put a corner at the start, with the wrong slope before it."""
        if self.start is None or not has_branches(curve.y):
            return True
        before, after = (self._near(curve, sample(0), offset) for offset in (-1e-20, 1e-20))
        jumps = (abs(before(d) - after(d)) > 1e-3 for d in curve.derivatives(self.equation.order - 1))
        return self._holds_at(curve, -_STEP) and not any(jumps)

    def _holds_at(self, curve: Explicit, offset: float) -> bool:
        """False only if the equation can be evaluated this far from the start, and fails there."""
        residual = residual_on(self.equation, X, curve.derivatives(self.equation.order))
        return self.start is None or vanishes(self._near(curve, sample(0), offset)(residual)) is not False

    def _starts_at_rest(self) -> bool:
        return self.equation.order == 2 and self.start is not None and self.start.get(jet(1)) == 0

    def _members(self, family: Curve) -> Iterator[Curve]:
        if not isinstance(family, Explicit | Implicit):
            return
        family = family.map(lambda e: _based_at(e, self.start or {}))
        constants = own_constants(self.equation, family)
        # Inverting a sine gives one angle of two; half a turn gives the other.
        angles = (k for part in family.parts for k in kernels_of(part) if isinstance(k, sp.sin | sp.cos))
        turned = [family.substitute({c: c + S.Pi}) for c in constants_of(*angles) if c in constants]
        for curve in (family, *turned):
            for values in solve_system(self.equations(curve), constants[::-1]):
                member = curve.substitute(values)
                if not any(map(is_undefined, member.parts)):
                    yield polished(self.equation, member.map(_without_empty_integrals))

    def equations(self, curve: Curve) -> list[Expr]:
        """What the conditions ask of the constants."""
        derivatives = curve.derivatives(max(condition.order for condition in self.conditions))
        found = []
        for order, point, value in self.conditions:
            if isinstance(curve, Explicit):
                found += _requirements(merge_powers(derivatives[order]), point, value)
            elif isinstance(curve, Implicit) and Y in self.points[point]:
                e = curve.gap if order == 0 else numerator(derivatives[order] - value)
                if (at_point := _value_at(e, self.points[point])) is None:
                    raise GaveUp("the solution is singular at the point")
                found.append(at_point)
            else:
                raise GaveUp("the conditions do not give a point of this curve")
        return found

    def _check(self, curve: Curve) -> Verified | None:
        """The conditions must hold, and the equation too where they are given: a branch may be right only elsewhere."""
        with allowance(_WORK):
            derivatives = curve.derivatives(self.equation.order)
            residual = residual_on(self.equation, X, derivatives)
            if not all(map(is_zero, self.equations(curve))):
                return None
            near = [
                residual,
                *(
                    derivatives[k] - v
                    for k, p, v in self.conditions
                    if k
                    and isinstance(curve, Implicit)
                    and self.start
                    and p == self.start[X]
                    and k <= self.equation.order
                ),
            ]
            if self.start is None:
                return (
                    Verified(residual)
                    if holds_somewhere(lambda point: _is_small(point(residual)), [residual])
                    else None
                )
            if all(any(self._holds_near(curve, near, sample(n), side) for side in self._sides(curve)) for n in (0, 5)):
                return Verified(residual)
        return None

    def _sides(self, curve: Curve) -> tuple[float, ...]:
        if isinstance(curve, Implicit):
            return (1e-45, -1e-45)
        return (
            (-_STEP,)
            if any((point - self.start[X]).is_extended_negative for point in self.points if self.start)
            else (_STEP,)
        )

    def _holds_near(self, curve: Curve, expressions: list[Expr], base: Point, offset: float) -> bool:
        point = self._near(curve, base, offset)
        return all(_is_small(point(e)) for e in expressions)

    @precise
    def _near(self, curve: Curve, base: Point, offset: float) -> Point:
        assert self.start is not None
        moves = {X: base(self.start[X]) + (0 if isinstance(curve, Implicit) else offset)}
        if isinstance(curve, Implicit):
            moves[Y] = base(self.start[Y]) + acb(offset)
        return base.moved(moves)


def _is_small(value: acb) -> bool:
    return bool(abs(value) < 1e-15)


def _squared(curve: Implicit) -> tuple[Implicit, Implicit] | None:
    """From a turning point, G(y) = H(x) on one side and -H(x) on the other. Return G^2 = H^2, and the mirror."""
    terms = collect(curve.gap, Y)
    height = Add(*(key * c for key, c in terms.items() if key != 1))
    if mentions(height, X) or S.One not in terms:
        return None
    return Implicit(tidy(height) ** 2, tidy(terms[S.One]) ** 2), Implicit(height, terms[S.One])


def _based_at(e: Expr, table: Table) -> Expr:
    """Let each integral start at the point of the conditions."""

    def based(node: Primitive) -> Expr:
        integrand, bound, upper, *lower = node.args
        start = lower[0] if lower else substitute(upper, table)
        if mentions(start, X, Y, jet(1)) or is_undefined(start):
            return node
        return Primitive(_based_at(integrand, table | {bound: start}), bound, upper, start)

    return substitute(e, {k: based(k) for k in kernels_of(e) if isinstance(k, Primitive)}) if nesting(e) else e


def _without_empty_integrals(e: Expr) -> Expr:
    empty = (k for k in kernels_of(e) if isinstance(k, Primitive) and len(k.args) == 4 and k.args[2] == k.args[3])
    return substitute(e, dict.fromkeys(empty, S.Zero))


def _value_at(e: Expr, table: Table) -> Expr | None:
    if any(is_undefined(value) for key, value in table.items() if mentions(e, key)):
        return None
    value = _without_empty_integrals(substitute(e, table))
    return None if is_undefined(value) or not is_finite(value) else normal(value)


def _requirements(e: Expr, point: Expr, value: Expr) -> list[Expr]:
    """Equations for e(point) = value. At a singular point or at infinity, the terms without a limit must be absent."""
    if is_undefined(value):
        raise GaveUp("an infinite value")
    if (direct := _value_at(e, {X: point})) is not None:
        return [normal(direct - value)]
    limits = {key: _limit(key, point) for key in collect(e, X)}
    if any(limit is None for limit in limits.values()) and (whole := _limit(e, point)) is not None:
        return [normal(whole - value)]
    terms = collect(e, X)
    finite = Add(*(terms[key] * limit for key, limit in limits.items() if limit is not None))
    return [normal(finite - value), *(terms[key] for key, limit in limits.items() if limit is None)]


def _limit(e: Expr, point: Expr) -> Expr | None:
    """A finite limit, with parameters taken as positive."""
    if nesting(e) or calls_of(e):
        raise GaveUp("no limit can be taken")
    positive = {
        s: Symbol(s.name, positive=True)
        for s in symbols_of(e) - {X}
        if s.is_positive is None and s not in constants_of(e)
    }
    try:
        limit = sp.limit(substitute(e, positive), X, point)
    except (NotImplementedError, ValueError, TypeError, sp.PoleError) as error:
        raise GaveUp("no limit can be taken") from error
    if limit.has(sp.Limit, sp.AccumBounds, sp.sign) or is_undefined(limit):
        return None
    return substitute(limit, {new: old for old, new in positive.items()})
