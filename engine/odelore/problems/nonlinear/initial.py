"""Candidates for the solution of a nonlinear initial-value problem.

The initial values fix a first integral, and its level set is solved for the highest derivative on the branch through
them. That lowers the order, down to y itself. No candidate is trusted: the verifier follows each along the real line.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import sympy as sp
from sympy import Add, Expr, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import exponential
from odelore.algebra.nodes import kernels_of, mentions, nesting, ordered, size, substitute
from odelore.algebra.structure import polynomial_coefficients
from odelore.algebra.tidy import merge_powers
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.equation import Equation
from odelore.notation.jet import P, X, Y
from odelore.problems.inversion import at_point, localised, through
from odelore.problems.nonlinear.energy import Energy
from odelore.problems.nonlinear.families import members
from odelore.problems.statement import Statement
from odelore.problems.superposition import linear
from odelore.problems.superposition.bases import general_system
from odelore.strategy.integrals import integrals_of_solution

Batches = Iterator[list[Curve]]


def guarded(batches: Batches) -> Batches:
    """The batches, until one is too much work."""
    while True:
        batch = None
        with allowance(LIMITS.stage):
            batch = next(batches, None)
        if batch is None:
            return
        yield batch


def candidates(statement: Statement) -> Batches:
    """Each batch is worth trying before the next is made."""
    equation, start = statement.equation, statement.start
    assert start is not None
    if equation.is_linear:
        if (general := general_system(statement)) is not None:
            yield from linear.candidates(statement, general)
        return
    energy = _energy(statement) if equation.order == 1 else None
    if energy is not None:
        yield from guarded(make() for make in [energy.explicit])
    sources = [
        _through_linear(statement),
        _level_sets(statement),
        members(statement, statement.solved(equation).solutions),
    ]
    if equation.rhs is None:
        sources.insert(0, _branches(statement))
    for source in sources:
        yield from guarded(source)
    if energy is not None:
        yield from guarded(make() for make in (energy.implicit, energy.cycloid))


def _energy(statement: Statement) -> Energy | None:
    """If the equation gives y'^2 in terms of y, more simply than y' itself."""
    start, equation = statement.start or {}, statement.equation
    for branch in equation.branches[:1]:
        roots = [
            k for k in kernels_of(branch.phi) if k.is_Pow and k.exp.is_Rational and k.exp.q % 2 == 0 and mentions(k, Y)
        ]
        square = normal(branch.phi**2)
        if not mentions(square, X) and any(k not in kernels_of(square) for k in roots):
            slope = start.get(P) if equation.rhs is None else start.get(P, at_point(equation.phi, start))
            return Energy(square, start[X], start[Y], slope, statement.guide)
    return None


def _branches(statement: Statement) -> Batches:
    start, guide, top = statement.start or {}, statement.guide, statement.equation.top
    for branch in statement.equation.branches:
        value = at_point(branch.phi, start)
        if value is None or (guide.is_real(value) and abs(guide(value - start.get(top, value))) < 1e-9):
            yield from guarded(candidates(statement.from_start(branch, start)))


def _through_linear(statement: Statement) -> Batches:
    """Riccati's equation is y = -u'/(f2*u) for a linear one, whose basis can be chosen for the point."""
    equation, start = statement.equation, statement.start or {}
    terms = polynomial_coefficients(equation.rhs, Y) if equation.order == 1 and equation.rhs is not None else None
    if (
        not terms
        or len(terms) != 3
        or not any(_is_special(part) for c in statement.solved(equation).solutions for part in c.parts)
    ):
        return
    f0, f1, f2 = terms
    if (slope := at_point(-f2 * Y, start)) is None or at_point(1 / f2, start) is None:
        return
    auxiliary = Equation.explicit(2, (f1 + diff(f2, X) / f2) * P - f0 * f2 * Y)
    for batch in candidates(statement.from_start(auxiliary, {X: start[X], Y: S.One, P: slope})):
        yield [Explicit(normal(-diff(u.parts[0], X) / (f2 * u.parts[0]))) for u in batch]


def _is_special(e: Expr) -> bool:
    return any(
        (len(k.args) > 1 and not k.is_Pow and not nesting(k)) or "airy" in k.func.__name__ for k in kernels_of(e)
    )


def first_integrals(statement: Statement) -> list[Expr]:
    """Those without x first, as they lead to an equation without x."""
    outcome = statement.solved(statement.equation)
    found = list(outcome.first_integrals)
    if not found and statement.equation.order <= 2:
        with allowance(LIMITS.step):
            found += itertools.islice(integrals_of_solution(outcome), 2)
    return sorted(found, key=lambda value: (mentions(value, X), size(value)))


def _level_sets(statement: Statement) -> Batches:
    equation, start, guide = statement.equation, statement.start or {}, statement.guide
    last = equation.variables[-1]
    for integral in first_integrals(statement):
        for gap in _levels(statement, integral):
            values = through(gap, last, guide, start)
            if equation.order == 1:
                yield [*map(Explicit, values)]
                yield [_two_sided(_cleared(gap))]
                yield [_two_sided(gap)]
                continue
            reduced = [Equation.explicit(equation.order - 1, value) for value in values]
            if not values or any(
                k.is_Pow and mentions(k, *equation.variables[1:]) for v in values for k in kernels_of(v)
            ):
                reduced = (
                    [Equation(normal(gap))] if polynomial_coefficients(normal(gap), last) or not values else reduced
                )
            for each in reduced:
                if each.order == equation.order - 1:
                    yield from guarded(candidates(statement.from_start(each, start)))


def _levels(statement: Statement, integral: Expr) -> list[Expr]:
    """What is zero on the level set. A root in the integral may have the other sign on this side of the plane."""
    start, equation = statement.start or {}, statement.equation
    defect = equation.along if equation.rhs is not None else lambda _: S.Zero
    moved = (localised(variant, start, statement.guide, defect) for variant in _with_other_signs(integral))
    if (value := next((each for each in moved if each is not None), None)) is None:
        return []
    if (level := at_point(value, start)) is not None:
        return [value - level]
    for other in (1 / normal(value), normal(exponential(value))):  # one of these may be finite where it is not
        if (level := at_point(other, start)) is not None:
            return [other - level]
    return []


def _with_other_signs(e: Expr) -> Iterator[Expr]:
    bases = ordered(
        {k.base for k in kernels_of(e) if k.is_Pow and k.exp.is_Rational and k.exp.q == 2 and mentions(k, X, Y, P)}
    )
    for flips in itertools.product((False, True), repeat=min(len(bases), 3)):
        flipped = {base for base, flip in zip(bases, flips, strict=False) if flip}
        table = {k: -k for k in kernels_of(e) if k.is_Pow and k.base in flipped and k.exp.is_Rational and k.exp.q == 2}
        yield substitute(e, table) if table else e


def _cleared(gap: Expr) -> Expr:
    """N/D = c as N - c*D = 0. Solutions may crowd towards a pole of the quotient, which then tells them apart badly."""
    moving, fixed = gap.as_independent(X, Y, as_Add=True)[::-1]
    above, below = sp.fraction(moving)
    return above + fixed * below if not moving.is_Add and mentions(below, Y) and below.is_Add else gap


def _two_sided(gap: Expr) -> Implicit:
    terms = Add.make_args(merge_powers(gap))
    return Implicit(Add(*(t for t in terms if mentions(t, Y))), -Add(*(t for t in terms if not mentions(t, Y))))
