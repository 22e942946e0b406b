"""From solutions that hold at the guide's values to an answer: their domains, assumptions and periods."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.nodes import calls_of, mentions, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.structure import factors_in
from odelore.model.curves import Explicit
from odelore.notation.jet import constants_of
from odelore.problems import regimes
from odelore.problems.domains import domain, is_within
from odelore.problems.examination import Examination, guards
from odelore.problems.forms import radicands, with_merged_roots
from odelore.problems.inversion import at_point
from odelore.problems.obstacles import without_solution
from odelore.problems.particular import linear_system, may_fork, particular_solutions
from odelore.problems.periods import period_of
from odelore.problems.regions import Samples, positive_forms, region
from odelore.problems.selection import Choice, examined, with_constants
from odelore.problems.statement import INDEX, Answer, Guide, Particular, Statement, Values, relation
from odelore.problems.superposition import eigenvalues
from odelore.problems.superposition.bases import System, opposite_system, systems
from odelore.problems.superposition.eigenvalues import Modes


def settle(statement: Statement, samples: Samples) -> list[Answer]:
    """The answer around the guide's values, then those at eigenvalues."""
    answer = Answer()
    found = particular_solutions(statement) or without_solution(statement, answer)
    for choice in found:
        _add(answer, choice, samples)
    if found and not answer.particular:
        answer.notes.append("a solution was found for some values of the parameters, but not for which; try numbers")
    if answer.particular and may_fork(statement):
        answer.notes.append("there may be other solutions, since the equation is not smooth at the initial values")
    modes: list[Answer] = []
    if statement.equation.is_linear and [p.curve for p in answer.particular] == [Explicit(S.Zero)]:
        with allowance(LIMITS.answer):
            modes += _eigenvalue_cases(statement, samples, answer)
    return [answer, *modes]


def _add(answer: Answer, choice: Choice, samples: Samples) -> None:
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


def _eigenvalue_cases(statement: Statement, samples: Samples, generic: Answer) -> list[Answer]:
    general = linear_system(statement)
    if general is None or statement.equation.forcing != 0:
        return []
    signs = [r for r in generic.when if r.is_Relational and r.rel_op in "<>"]
    found, cases = _spectrum(statement, general, samples, signs)
    # Eigenvalues lie where the solutions oscillate, which for y'' + 2*y' + lam*y = 0 is beyond lam = 1.
    if not _is_closed(found) and (opposite := opposite_system(statement)) is not None:
        other, more = _spectrum(statement, opposite, samples, signs)
        if more and (_is_closed(other) or not cases):
            found, cases = other, more
        else:
            known = [float(value) for case in cases for ((_, value),) in case.roots]
            cases += [case for case in more if case.roots and _is_new(float(case.roots[0][0][1]), known)]
    generic.when += [*found.generic, *(relation(sp.Ne, e) for e in found.algebraic)]
    generic.exceptions += found.algebraic
    return cases


def _is_closed(spectrum: eigenvalues.Spectrum) -> bool:
    return any(modes.value is not None for modes in spectrum.modes)


def _is_new(root: float, known: list[float]) -> bool:
    return not any(math.isclose(root, other, rel_tol=1e-6) for other in known)


def _spectrum(
    statement: Statement, general: System, samples: Samples, signs: list[Any]
) -> tuple[eigenvalues.Spectrum, list[Answer]]:
    system = min(next(systems(statement, general)), key=lambda s: any(y.has(sp.exp) for y in s.basis))
    found = eigenvalues.spectrum(statement, system._replace(forced=S.Zero))
    cases: list[Answer | None] = []
    for modes in found.modes:
        if modes.value is not None:
            cases.append(_closed(statement, modes, samples, signs))
            continue
        # A Robin condition can bind a state below all the others.
        lower = eigenvalues.below_zero(modes)
        negative = lower and _transcendental(statement, lower, signs, -1)
        positive = _transcendental(statement, modes, signs, 1)
        if negative and positive:
            negative.when[1], positive.when[1] = (kind(modes.parameter, 0, evaluate=False) for kind in (sp.Lt, sp.Gt))
        cases += [negative, positive]
    return found, [case for case in cases if case is not None]


def _closed(statement: Statement, modes: Modes, samples: Samples, signs: list[Any]) -> Answer | None:
    """The eigenfunction is examined for several values of the index."""
    assert modes.value is not None
    values = {p: value for p, value in statement.guide.values.items() if p != modes.parameter}
    special, curve = statement.substitute({modes.parameter: modes.value}), Explicit(with_merged_roots(modes.y))
    around = replace(special, guide=Guide(values))
    members = [examined(around.substitute({INDEX: S(n)}), curve.substitute({INDEX: S(n)})) for n in range(4)]
    choice = examined(replace(special, guide=Guide({**values, INDEX: 2})), curve)
    if None in members[1:] or choice is None:
        return None
    kept = [r for r in (*samples.relations, *signs) if not mentions(r, modes.parameter)]
    answer = Answer()
    _add(answer, choice, Samples([*values, INDEX], kept))
    first = curve.substitute({INDEX: S.Zero}).parts[0]
    is_new = not is_zero(substitute(modes.value**2, {INDEX: S.Zero}) - substitute(modes.value**2, {INDEX: S.One}))
    from_zero = members[0] is not None and is_new and constants_of(first) == constants_of(curve.y)
    index = (sp.Ge if from_zero else sp.Gt)(INDEX, 0, evaluate=False)
    own = [r for r in signs if not mentions(r, modes.parameter)]
    answer.when = list(dict.fromkeys([sp.Eq(modes.parameter, modes.value, evaluate=False), index, *own, *answer.when]))
    answer.exceptions = []
    return answer if answer.particular else None


def _transcendental(statement: Statement, modes: Modes, signs: list[Any], side: int) -> Answer | None:
    """The eigenfunction is examined at the first roots of this sign."""
    assert modes.equation is not None
    roots = eigenvalues.first_roots(statement, modes.equation, modes.parameter, side)
    exam = Examination(statement, Explicit(with_merged_roots(modes.y)), approximate=True)
    at_roots = ({**statement.guide.values, modes.parameter: root} for root in roots[:2])
    if not roots or any(exam.ends(with_constants(values, exam.curve)) is None for values in at_roots):
        return None
    edges = (factor for r in radicands(modes.equation) for factor in factors_in(r, modes.parameter))
    when = [relation(sp.Eq, modes.equation), relation(sp.Ne, next(edges, modes.parameter)), *signs]
    numbers = [[pair] for pair in eigenvalues.numbered(statement, modes, roots)]
    return Answer(when, particular=[Particular(exam.curve, S.true, "numerical")], roots=numbers)
