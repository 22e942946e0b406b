"""Every family that an equation belongs to, each with verified evidence."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from odelore.algebra.budget import allowance
from odelore.matching.formulas import Condition
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Finding, IntegratingFactor, Symmetry
from odelore.model.verification import check_integrating_factor, check_symmetry
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.solver import Solver

_WORK = 25_000
_AUXILIARY_WORK = 8000


def views(equation: Equation) -> list[Equation]:
    """The equation, then its branches if it is not linear in its highest derivative."""
    with allowance(_WORK):
        return list(dict.fromkeys([equation, *equation.branches]))
    return [equation]


def recognise(
    book: RuleBook, solver: Solver, rule: Rule, equation: Equation, failed: Callable[[Condition], None] = lambda _: None
) -> Conclusion | None:
    """The rule's conclusion, if it applies and any factor or symmetry that it claims is true."""

    def linear_basis(auxiliary: Equation) -> list:
        with allowance(_AUXILIARY_WORK):
            return list(solver.linear_basis(auxiliary))
        return []

    with allowance(_WORK):
        conclusion = (
            book.conclude(rule, equation, linear_basis, True, failed) if book.may_apply(rule, equation) else None
        )
        if conclusion is not None:
            evidence = [verified for finding in conclusion.findings if (verified := _verified(equation, finding))]
            if evidence or not any(isinstance(f, IntegratingFactor | Symmetry) for f in conclusion.findings):
                return replace(conclusion, findings=tuple(evidence))
    return None


def _verified(equation: Equation, finding: Finding) -> Finding | None:
    if isinstance(finding, IntegratingFactor):
        mu = without_constant_factor(finding.mu, equation.variables)
        return IntegratingFactor(mu) if check_integrating_factor(equation, mu) else None
    return finding if isinstance(finding, Symmetry) and check_symmetry(equation, finding) else None


def families(book: RuleBook, solver: Solver, equation: Equation) -> Iterator[tuple[Conclusion, Equation]]:
    """Most specific first, each with the branch that it holds for."""
    subjects = views(equation)
    for rule in book.of_order(equation.order):
        # Exactness as written is a property of the user's own text, which a branch does not share.
        for subject in subjects[:1] if rule.reads_written_form else subjects:
            if (conclusion := recognise(book, solver, rule, subject)) is not None:
                yield conclusion, subject
                break
