"""The whole answer to a problem: the generic one, with its assumptions, and then the special cases."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.nodes import is_undefined, ordered, substitute, symbols_of
from odelore.algebra.structure import degree
from odelore.model.curves import Curve, Explicit
from odelore.notation.jet import constants_of
from odelore.problems import regimes
from odelore.problems.forms import radicands
from odelore.problems.regions import Samples, positive_forms
from odelore.problems.settling import settle
from odelore.problems.statement import REVERSED, Answer, Guide, Statement, Values, relation
from odelore.problems.superposition.eigenvalues import is_no_pole

_MOST_REGIONS = 3
_MOST_DEGENERATE = 4


def generic_answer(statement: Statement, samples: Samples) -> list[Answer]:
    """The answer at ordinary values of the parameters, and after it those at its eigenvalues."""
    general = _general_answer(statement, samples)
    if not statement.conditions:
        general.when = tidied(general.when, samples)
        return [general]
    for values in _guides(statement, samples, general)[: 2 if statement.parameters else 1]:
        answer, *modes = settle(replace(statement, guide=Guide(values)), samples)
        if answer.particular or answer.constraints:
            break
    answer.solutions = general.solutions
    if not answer.particular or statement.start is None:
        # Where the fundamental system fails, a boundary problem may have more solutions than this one.
        zeros = [r for r in general.when if r.is_Relational or not answer.particular]
        if not answer.particular or not _has_free_constants(answer):
            answer.when, answer.exceptions = [*answer.when, *zeros], [*answer.exceptions, *general.exceptions]
    answer.when = tidied(answer.when, samples)
    answer.general_when = [r for r in tidied([*answer.when, *general.when], samples) if r not in answer.when]
    return [answer, *modes]


def _has_free_constants(answer: Answer) -> bool:
    return any(constants_of(*each.curve.parts) for each in answer.particular)


def _general_answer(statement: Statement, samples: Samples) -> Answer:
    equation, outcome = statement.equation, statement.solved(statement.equation)
    curves = [c for c in outcome.solutions if outcome.for_user or outcome.solutions[c].how]
    if not statement.parameters:
        return Answer(solutions=curves)
    for radicand in _radicands(curves)[:1]:
        if not any(samples.value(radicand, values) > 0 for values in samples.pool):
            curves = regimes.solved_where_negative(statement, radicand) or curves
    parts = [part for curve in curves for part in curve.parts]
    found = regimes.divisors([*parts, *(outcome.first_integrals if outcome.for_user else ())])
    found += (e for curve in curves[:1] for e in regimes.merging(equation, curve))
    zeros = [e for e in dict.fromkeys(found) if e not in regimes.own_divisors(equation)]
    zeros = [e for e in zeros if not set(regimes.rationalised(e)) <= set(zeros) - {e}]
    when = [*(relation(sp.Ne, e) for e in zeros), *map(is_no_pole, regimes.poles(parts, general=True))]
    return Answer(when, curves, exceptions=zeros)


def _radicands(curves: Sequence[Curve]) -> list[Expr]:
    return list(dict.fromkeys(r for curve in curves for part in curve.parts for r in radicands(part)))


def tidied(relations: Sequence[Any], samples: Samples) -> list[Any]:
    """Without an inequation that a sign among the relations, or among the user's, already gives."""
    relations = list(dict.fromkeys(relations))
    signs = [r for r in (*relations, *samples.relations) if r.is_Relational and r.rel_op in "<>"]
    if not signs:
        return relations
    inside = [
        values
        for values in samples.pool
        if all(samples.holds(r, values) for r in signs if symbols_of(r) <= values.keys())
    ]

    def is_implied(r: Any) -> bool:
        if isinstance(r, sp.Or):
            sign = next(part for part in r.args if part.rel_op != "!=")
            is_sampled = len(inside) >= 8 and symbols_of(r) <= inside[0].keys()
            return is_sampled and all(samples.holds(sign, values) for values in inside)
        if r.rel_op != "!=":
            return False
        gap = r.lhs - r.rhs
        if any(set(regimes.constant_factors([gap])) <= set(regimes.constant_factors([s.lhs - s.rhs])) for s in signs):
            return True
        positive = {s.gts: Symbol(s.gts.name, positive=True) for s in signs if s.gts.is_Symbol and s.lts == 0}
        return bool(gap.xreplace(positive).is_nonzero)

    return [r for r in relations if not is_implied(r)]


def _guides(statement: Statement, samples: Samples, general: Answer) -> list[Values]:
    """Samples at which the problem is real, best first: with few negative values, and a real general solution."""
    roots = _radicands(general.solutions)
    if _asks_for_bound_state(statement) and any(curve.parts[0].has(sp.sin, sp.cos) for curve in general.solutions):
        roots = [-root for root in roots]
    start, equation = statement.start, statement.equation
    posed = [part for c in statement.conditions for part in c.parts if not part.is_Number]
    if start is not None and equation.rhs is not None:
        posed += [e for e in [substitute(equation.rhs, start)] if not is_undefined(e)]

    def oddness(values: Values) -> tuple[int, ...]:
        unreal = sum(not abs(samples.value(e, values)) >= 0 for e in posed)
        negative, complex_roots = (
            sum(v < 0 for v in values.values()),
            sum(not samples.value(r, values) > 0 for r in roots),
        )
        return (unreal, complex_roots, negative) if equation.is_linear else (unreal, negative, complex_roots)

    return sorted(samples.pool, key=oddness)


def _asks_for_bound_state(statement: Statement) -> bool:
    """It decays at infinity, so it lies on the side of the parameters where the solutions do not oscillate."""
    equation, far = statement.equation, [c for c in statement.conditions if c.terms[0].point.is_infinite]
    is_homogeneous = equation.is_linear and equation.forcing == 0 and not any(c.value for c in statement.conditions)
    return is_homogeneous and any(c.value is not None for c in far)


def special_cases(statement: Statement, samples: Samples, generic: Answer) -> Iterator[Answer]:
    """Other signs of the parameters, then the values at which the generic answer fails."""
    exceptions: list[Expr] = []
    for answer in (_other_regions if statement.conditions else _real_forms)(statement, samples, generic):
        exceptions += answer.exceptions
        yield answer
    zeros = regimes.constant_factors([*generic.exceptions, *exceptions])
    factors = ordered({factor for e in zeros for factor in regimes.rationalised(e)})
    groups = (list(_degenerate(statement, samples, factor, generic)) for factor in factors[: 2 * _MOST_DEGENERATE])
    for group in itertools.islice(filter(None, groups), _MOST_DEGENERATE):
        yield from group


def _real_forms(statement: Statement, samples: Samples, generic: Answer) -> Iterator[Answer]:
    roots = _radicands(generic.solutions)
    if len(roots) != 1 or not any(samples.value(roots[0], values) < 0 for values in samples.pool):
        return
    if curves := regimes.solved_where_negative(statement, roots[0]):
        yield Answer(tidied([relation(sp.Gt, -roots[0]), *generic.when], samples), curves)


def _other_regions(statement: Statement, samples: Samples, generic: Answer) -> Iterator[Answer]:
    """Where the generic particular solution fails for a sign, or is complex in its parts."""
    covered = [generic]
    data = {s for c in statement.conditions for s in symbols_of(c.value or S.Zero)}
    in_equation = symbols_of(statement.equation.written)

    def is_worth_solving(values: Values) -> bool:
        negative = {p for p, value in values.items() if value < 0}
        if any(r.has(sp.pi) and not samples.holds(r, values) for r in generic.when):
            return False  # the same solution, some turns further round
        return len(negative - (data - in_equation)) <= (statement.equation.is_linear or len(values) <= 2)

    pool = list(filter(is_worth_solving, _guides(statement, samples, Answer())))
    for _ in range(_MOST_REGIONS if generic.particular else 0):
        pool = [values for values in pool if not any(_covers(answer, samples, values) for answer in covered)]
        if not pool:
            return
        values = pool.pop(0)
        answer, *modes = settle(replace(statement, guide=Guide(values)), samples)
        # What sets this region apart from the generic one is part of its condition.
        apart = [r.lhs - r.rhs for r in generic.when if r.is_Relational and not samples.holds(r, values)]
        apart = [relation(sp.Gt, e) for e in positive_forms(apart or _radicands_of(generic), samples, values)]
        answer.when, answer.solutions = tidied([*apart, *answer.when], samples), generic.solutions
        curves = [each.curve for each in answer.particular]
        covered.append(answer if curves else Answer(apart))
        is_new = not all(samples.holds(r, values) for r in generic.when) or answer.particular != generic.particular
        is_dull = curves == [Explicit(S.Zero)] or (
            any(c.parts[-1].has(sp.I) for c in curves) and min(values.values()) < 0
        )
        if answer.particular == generic.particular and (sign := _only_reversed(generic.when, answer.when)) is not None:
            generic.when[generic.when.index(sign)] = sp.Ne(*sign.args, evaluate=False)
            generic.exceptions.append(sign.lhs - sign.rhs)
        elif curves and apart and is_new and not is_dull:
            yield answer
        yield from (mode for mode in modes if not any(each.curve.parts[0].has(sp.I) for each in mode.particular))


def _only_reversed(first: Sequence[Any], second: Sequence[Any]) -> Any:
    """The one relation of the first region that the second reverses, as w < -1 does w > -1, if all else is alike."""
    own, other = [r for r in first if r not in second], [r for r in second if r not in first]
    if len(own) != 1 or (opposite := REVERSED.get(own[0].func)) is None:
        return None
    return own[0] if other == [opposite(*own[0].args, evaluate=False)] else None


def _radicands_of(answer: Answer) -> list[Expr]:
    return _radicands([each.curve for each in answer.particular])


def _covers(answer: Answer, samples: Samples, values: Values) -> bool:
    roots = _radicands_of(answer)
    return all(samples.holds(r, values) for r in answer.when) and all(samples.value(r, values) > 0 for r in roots)


def _degenerate(statement: Statement, samples: Samples, factor: Expr, generic: Answer) -> Iterator[Answer]:
    if (special := regimes.specialised(statement, factor)) is None:
        return
    problem, table = special
    ((parameter, value),) = table.items()
    allowed = [regimes.substituted(r, table) for r in samples.relations]
    allowed += [sp.Gt(value, 0, evaluate=False)] if parameter.is_positive else []
    samples = Samples([p for p in samples.parameters if p != parameter], allowed)
    gaps = [substitute(r.gts - r.lts, table) for r in generic.when if r.is_Relational and r.rel_op in "<>"]
    if samples.first is None or any(gap.is_number and gap.is_negative for gap in gaps):
        return
    found = generic_answer(problem, samples)
    where = relation(sp.Eq, factor) if degree(factor, parameter) == 1 else sp.Eq(parameter, value, evaluate=False)
    if found[0].particular if statement.conditions else found[0].solutions:
        for answer in found:
            answer.when = [where, *answer.when]
            yield answer
