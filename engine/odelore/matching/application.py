"""From a fitted pattern to a match: the rule's conditions, its cases, and their conclusions."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from odelore.algebra.nodes import substitute
from odelore.matching.conclusions import claims, consequences, swapped_back, working
from odelore.matching.evaluation import Environment, Failure
from odelore.matching.match import Claim, Match
from odelore.matching.rule import Rule
from odelore.matching.schema import as_list
from odelore.matching.wording import in_words
from odelore.model.equation import Equation, swap
from odelore.model.findings import Finding, NewVariables
from odelore.model.transform import forward

MOST_MATCHES = 6


def readings(rule: Rule, start: Environment, failed: Failure) -> Iterator[list[Environment]]:
    """For each way to satisfy the rule's conditions: the cases that then hold, and last the rule itself.

    The rule's own conclusions use the unknowns that the first case determines.
    """
    for environment in itertools.islice(start.satisfying(rule.conditions, failed), MOST_MATCHES):
        cases: list[Environment] = []
        for case in rule.cases:
            if case.conditions or not cases:
                cases += itertools.islice(environment.within(case).satisfying(case.conditions, failed), MOST_MATCHES)
        if cases or not rule.cases:
            determined = cases[0].binding.items() if cases else ()
            yield [*cases, environment.with_binding({c: e for c, e in determined if c not in environment.binding})]


def direct(rule: Rule, start: Environment, evidence_only: bool, failed: Failure) -> Match | None:
    """Every choice among several values adds its findings. Of the values for the constants, the first will do."""
    match, found, reached = None, [], []
    for reading in readings(rule, start, failed):
        if match is not None and reading[-1].binding != start.binding:
            break
        results = [result for each in reading if (result := claims(each.settled(), evidence_only)) is not None]
        if results and results[-1][0].clause is rule and (len(results) > 1 or not rule.cases):
            match = match or _described(rule, [environment for environment, _ in results])
            found += [claim for _, each in results for claim in each]
            reached += [(environment.clause, environment.chosen) for environment, _ in results]
    return match and replace(match, findings=_findings(found, match.subject), claims=(*found,), reached=(*reached,))


def _findings(found: Sequence[Claim], equation: Equation) -> tuple[Finding, ...]:
    return tuple(dict.fromkeys(each for claim in found for each in consequences(claim.finding, equation)))


def rescaled(
    rule: Rule, start: Environment, change: NewVariables, evidence_only: bool, failed: Failure
) -> Match | None:
    """The rescaling is the one finding: the rule then meets the new equation as it stands."""
    for reading in readings(rule, start, failed):
        match = _described(rule, [environment.settled() for environment in reading])
        table = forward(change, match.subject.order)
        concludes = rule.file.canonical or any(environment.clause.stated for environment in reading)
        return replace(
            match,
            findings=(change,) if concludes and not evidence_only else (),
            bindings={name: substitute(value, table) for name, value in match.bindings.items()},
            rescaling=change,
            working=None,
        )
    return None


def swapped(rule: Rule, other: Match, equation: Equation) -> Match:
    """A match for x as a function of y, as one for y as a function of x."""
    return replace(
        other,
        source=rule.id,
        title=rule.name,
        form=rule.form,
        findings=tuple(dict.fromkeys(swapped_back(finding, equation.swapped) for finding in other.findings)),
        bindings={name: swap(value) for name, value in other.bindings.items()},
        conditions=(rule.file.because or f"with x and y exchanged, it is of the family “{other.title}”",),
        subject=equation,
        rank=rule.rank,
        labels=tuple(rule.labels(equation.order)),
        advice=rule.file.advice,
        working=None,
        claims=tuple(claim._replace(finding=swapped_back(claim.finding, equation.swapped)) for claim in other.claims),
    )


def _described(rule: Rule, reading: Sequence[Environment]) -> Match:
    """A case's name, rank and advice come before the rule's own."""
    *cases, whole = reading
    files = [environment.clause.file for environment in reading]
    shown = [whole, *cases[:1]]
    conditions = [words for environment in shown for words in _reasons(environment)]
    case_name = next((file.name for file in files[:-1] if file.name), None)
    advice = next((file.advice for file in files if file.advice), "")
    equation = whole.context.equation
    return Match(
        rule.id,
        f"{rule.name}, {case_name}" if case_name else rule.name,
        form=rule.form,
        bindings=shown[-1].evidence(" ".join([rule.form, *conditions])),
        conditions=tuple(conditions),
        subject=equation,
        rank=next((file.rank for file in files if file.rank is not None), rule.rank),
        labels=tuple(rule.labels(equation.order, [case.clause for case in cases])),
        advice=advice,
        working=partial(working, shown) if any(each.clause.file.steps for each in shown) else None,
    )


def _reasons(environment: Environment) -> list[str]:
    file = environment.clause.file
    return [file.because] if file.because else [in_words(text) for text in as_list(file.when)]
