"""The steps from the general solution to the particular one: the equations for the constants, and their solution.

The answer has been found and verified by then. These steps are shown only if they lead to that same answer.
"""

from __future__ import annotations

import sympy as sp
from flint import acb
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import determinant, diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, nesting
from odelore.algebra.numeric import vanishes
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import collect
from odelore.algebra.tidy import tidy
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.verification import own_constants
from odelore.notation.jet import X, Y
from odelore.problems.inversion import at_point
from odelore.problems.nonlinear.families import requirements
from odelore.problems.statement import Answer, Statement
from odelore.strategy.outcome import Step


def steps_to(statement: Statement, answer: Answer, has_eigenvalues: bool) -> list[Step]:
    if not answer.particular:
        return []
    sides = [side for each in answer.particular for side in each.curve.sides]
    if len(answer.particular) == 1:
        for family in statement.solved(statement.equation).solutions:
            with allowance(LIMITS.operation):
                if steps := _by_constants(statement, family, answer.particular[0].curve, has_eigenvalues):
                    return steps if has_eigenvalues else [*steps, Step("They give the particular solution.", [*sides])]
    with allowance(LIMITS.operation):
        if levels := _levels(statement):
            last = Step("Integrating that from the initial point gives the particular solution.", [*sides])
            return [Step("The initial values fix the value of the first integral.", [*levels]), last]
    if statement.equation.is_linear and statement.start and any(nesting(right) for _, right in sides):
        return [Step("Start each integral at the initial point, and fit the constants to the values there.", [*sides])]
    return [Step("This solution meets the conditions.", [*sides])]


def _by_constants(statement: Statement, family: Curve, wanted: Curve, has_eigenvalues: bool) -> list[Step]:
    if not isinstance(family, Explicit | Implicit) or any(map(nesting, family.parts)):
        return []
    constants, gaps = own_constants(statement.equation, family), requirements(statement, family)
    if not gaps or not all(mentions(gap, *constants) for gap in gaps):
        return []
    first = Step("The conditions give equations for the constants.", [_sides(gap, constants) for gap in gaps])
    if has_eigenvalues:
        if len(gaps) != len(constants):
            return [first, Step("The eigenvalues are where these allow a solution other than zero.")]
        value = tidy(normal(determinant([[diff(gap, c) for c in constants] for gap in gaps])))
        text = "They force y = 0 unless their determinant vanishes. That is the equation for the eigenvalues."
        return [first, Step(text, [(-value if value.could_extract_minus_sign() else value, S.Zero)])]
    for values in solve_system(gaps, constants[::-1]):
        if statement.equation.is_linear or _is_same(statement, family.substitute({**values}), wanted):
            solved = [(c, tidy(values[c])) for c in constants if values.get(c, c) != c]
            return [first, Step("Solve them.", [*solved])]
    return []


def _sides(gap: Expr, constants: list[Symbol]) -> tuple[Expr, Expr]:
    terms = {tidy(key): tidy(value) for key, value in collect(gap, *constants).items()}
    known = terms.pop(S.One, S.Zero)
    left = sp.Add(*(key * value for key, value in terms.items()))
    side = -1 if all(term.could_extract_minus_sign() for term in sp.Add.make_args(left)) else 1
    return side * left, -side * known


def _is_same(statement: Statement, member: Curve, wanted: Curve) -> bool:
    """Whether the two agree beside the first point of the conditions."""
    if not (isinstance(wanted, Explicit) and statement.finite_points):
        return member == wanted
    guide = statement.guide
    point = guide.point.moved({X: guide.point(statement.finite_points[0]) + acb(1) / 64})
    left, right = member.sides[0]
    return bool(vanishes(point.moved({Y: point(wanted.y)})(left - right)))


def _levels(statement: Statement) -> list[tuple[Expr, Expr]]:
    if statement.start is None or statement.equation.is_linear:
        return []
    for integral in statement.solved(statement.equation).first_integrals:
        if not nesting(integral) and (value := at_point(integral, statement.start)) is not None and not value.has(sp.I):
            return [(integral, tidy(value))]
    return []
