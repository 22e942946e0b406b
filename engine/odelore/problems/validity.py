"""Where a chosen solution holds: its domain, and the signs and zeros that it assumes of the parameters."""

from __future__ import annotations

from typing import Any

import sympy as sp
from sympy import Expr

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.nodes import calls_of
from odelore.model.curves import Explicit
from odelore.notation.jet import constants_of
from odelore.problems import regimes
from odelore.problems.domains import domain, is_within
from odelore.problems.examination import guards
from odelore.problems.inversion import at_point
from odelore.problems.periods import period_of
from odelore.problems.regions import Samples, positive_forms, region
from odelore.problems.selection import Choice, with_constants
from odelore.problems.statement import INDEX, Answer, Guide, Particular, Statement, Values, relation
from odelore.problems.superposition import eigenvalues


def add_choice(answer: Answer, choice: Choice, samples: Samples) -> None:
    exam, curve, statement = choice.exam, choice.curve, choice.exam.statement
    stated = domain(exam, choice.ends)
    if not statement.equation.is_linear and (constants := constants_of(*curve.parts)):
        samples = Samples([*samples.parameters, *constants], samples.relations)
    if stated is None or (signs := _signs(choice, stated, samples)) is None:
        return
    at_start = [e for g in regimes.singular_parts(curve.parts) for e in _at_points(statement, g)]
    zeros = [
        *regimes.divisors([*curve.parts, *(b.rhs for b in sp.And.make_args(stated) if b.is_Relational)]),
        *regimes.constant_factors(at_start),
    ]
    zeros = [e for e in dict.fromkeys(zeros) if e not in regimes.own_divisors(statement.equation)]
    if of_constants := [relation(sp.Gt, e) for e in signs if constants_of(e)]:
        stated = sp.And(*(b for b in sp.And.make_args(stated) if b.is_Relational), *of_constants, evaluate=False)
    if not statement.equation.is_linear and calls_of(statement.equation.written):
        answer.notes.append("with an arbitrary function, the solution holds until a root or a divisor in it vanishes")
    if statement.start is None:  # as for m = 0 beside m > 0, which a boundary problem is bound to need
        answer.exceptions += [
            e for e in positive_forms(statement.guide.needs, samples, choice.values) if e in signs and e.is_Symbol
        ]
    answer.when += [*(relation(sp.Gt, e) for e in signs if not constants_of(e)), *(relation(sp.Ne, e) for e in zeros)]
    answer.when += map(eigenvalues.is_no_pole, regimes.poles(curve.parts, general=False))
    answer.exceptions += [e for e in zeros if e not in signs]
    period = None
    with allowance(LIMITS.operation):
        if isinstance(curve, Explicit) and choice.ends == (None, None) and statement.start is not None:
            period = period_of(curve.y, Guide(choice.values))
    answer.particular.append(Particular(curve, stated, exam.how, period))


def _at_points(statement: Statement, e: Expr) -> list[Expr]:
    values = (at_point(e, statement.given_at(point)) for point in statement.finite_points)
    return [value for value in values if value is not None]


def _signs(choice: Choice, stated: Any, samples: Samples) -> list[Expr] | None:
    """What must be positive for the solution to hold."""
    exam, statement = choice.exam, choice.exam.statement
    guide = statement.guide
    centre = {p: guide.values[p] for p in samples.parameters}
    if not centre:
        return []
    everywhere = (g for part in exam.curve.parts for g in guards(part))
    edges = [e for g in (*everywhere, *guards(exam.equation.written)) for e in (g, *_at_points(statement, g))]
    own = [p for p in samples.parameters if p != INDEX]
    choices = positive_forms([*own, *guide.choices, *edges], samples, centre)
    needs = positive_forms(guide.needs, samples, centre)

    def holds(values: Values) -> bool:
        values = with_constants(values, exam.curve)
        ends = exam.ends(values, thorough=False)
        return ends is not None and is_within(exam, stated, ends, values)

    return region(samples, centre, needs, choices, holds)
