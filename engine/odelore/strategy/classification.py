"""Every family that an equation belongs to, each with verified evidence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from odelore.algebra.budget import LIMITS, allowance
from odelore.matching.match import Match, ParticularSolution
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Finding, IntegratingFactor, Symmetry
from odelore.model.verification import check_integrating_factor, check_solution, check_symmetry
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.solver import Solver

_DISGUISE = 15  # what a family loses in rank when it needs a rescaling


def views(equation: Equation) -> list[Equation]:
    """The equation, then its branches if it is not linear in its highest derivative."""
    with allowance(LIMITS.step):
        return list(dict.fromkeys([equation, *equation.branches]))
    return [equation]


def subjects_of(rule: Rule, equations: list[Equation]) -> list[Equation]:
    """Exactness as written is a property of the user's own text, which a branch does not share."""
    return equations[:1] if rule.reads_written_form else equations


def recognise(book: RuleBook, solver: Solver, rule: Rule, equation: Equation) -> Match | None:
    """The rule's match, if it applies and any factor, symmetry or particular solution that it claims is true."""

    def linear_basis(auxiliary: Equation) -> list:
        with allowance(LIMITS.rewriting):
            return list(solver.linear_basis(auxiliary))
        return []

    with allowance(LIMITS.step):
        match = book.conclude(rule, equation, linear_basis, True) if book.may_apply(rule, equation) else None
        if match is not None:
            evidence = [true for claim in match.claims if (true := verified(equation, claim.finding))]
            if evidence or not match.claims:
                return replace(match, findings=tuple(dict.fromkeys(evidence)))
    return None


def verified(equation: Equation, finding: Finding) -> Finding | None:
    if isinstance(finding, IntegratingFactor):
        mu = without_constant_factor(finding.mu, equation.variables)
        return IntegratingFactor(mu) if check_integrating_factor(equation, mu) else None
    if isinstance(finding, ParticularSolution):
        return finding if check_solution(equation, finding.curve, False) else None
    return finding if isinstance(finding, Symmetry) and check_symmetry(equation, finding) else None


def families(book: RuleBook, solver: Solver, equation: Equation) -> Iterator[tuple[Conclusion, Equation]]:
    """By falling rank, each with the branch that it holds for. Each comes as soon as no other can precede it."""
    equations = views(equation)
    waiting: list[tuple[Match, Equation]] = []
    for rule in sorted(book.of_order(equation.order), key=lambda rule: -rule.highest_rank):
        while waiting and _rank(waiting[0][0]) >= rule.highest_rank:
            yield waiting.pop(0)
        for subject in subjects_of(rule, equations):
            if (match := recognise(book, solver, rule, subject)) is not None:
                waiting = sorted([*waiting, (match, subject)], key=lambda pair: -_rank(pair[0]))
                break
    yield from waiting


def _rank(match: Match) -> int:
    return match.rank - _DISGUISE if match.rescaling else match.rank
