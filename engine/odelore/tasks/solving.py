"""The tasks that stop short of a solution: classify, integrating factors, first integrals and symmetries."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from odelore.errors import InputError
from odelore.matching import library
from odelore.model import verification
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Finding, IntegratingFactor, Symmetry
from odelore.notation.reader import read_expression
from odelore.output.result import Result
from odelore.searches.symmetries import POINT_SYMMETRIES
from odelore.strategy import classification
from odelore.strategy.derivation import factor_step
from odelore.strategy.outcome import Step
from odelore.strategy.symmetric import is_combination
from odelore.tasks import export
from odelore.tasks.answering import factor_from_integral
from odelore.tasks.problem import Problem, Request


def classify(request: Request, families: Sequence[str] = ()) -> Result:
    problem = Problem(request)
    book, outcome, found = problem.book, problem.outcome, []
    if families:
        wanted = {rule for name in families for rule in library.named(book, name)}
        book = book.subset(frozenset(wanted), wanted.__contains__)
    with problem.working():
        for conclusion, branch in classification.families(book, problem.solver, problem.equation):
            conclusion = _with_admitted_evidence(conclusion, branch)
            found.append(
                export.family(problem.names, book.by_id[conclusion.source], conclusion, problem.equation, branch)
            )
            _keep_evidence(problem, conclusion, branch == problem.equation)
    outcome.tried = [] if found else [rule.id for rule in book.of_order(problem.equation.order)]
    return problem.result(families=tuple(found), verification={"families": ("numerical",) * len(found)})


def _with_admitted_evidence(conclusion: Conclusion, equation: Equation) -> Conclusion:
    def stands(finding: Finding) -> bool:
        if not isinstance(finding, IntegratingFactor | Symmetry):
            return True
        proof = verification.check(equation, finding)
        return proof is not None and proof.how is not None

    return replace(conclusion, findings=tuple(filter(stands, conclusion.findings)))


def _keep_evidence(problem: Problem, conclusion: Conclusion, whole: bool) -> None:
    for finding in conclusion.findings:
        if isinstance(finding, IntegratingFactor) and whole:
            problem.outcome.add_factor(finding.mu)
        elif isinstance(finding, Symmetry):
            problem.outcome.add(finding)


def _factor_rules(problem: Problem) -> list[Conclusion]:
    """What every rule that can give an integrating factor says, whether or not an earlier one did."""
    book = problem.book.subset("factors", lambda rule: problem.book.base(rule).states("integrating_factor"))
    problem.outcome.tried += [rule.id for rule in book.of_order(problem.equation.order)]
    return [
        conclusion
        for conclusion, _ in classification.families(book, problem.solver, problem.equation)
        if conclusion.findings
    ]


def integrating_factors(request: Request) -> Result:
    problem = Problem(request)
    outcome = problem.outcome
    with problem.working():
        for conclusion in _factor_rules(problem):
            outcome.families.append(conclusion)
            factors = [
                f.mu for f in conclusion.findings if isinstance(f, IntegratingFactor) and outcome.add_factor(f.mu)
            ]
            if factors:
                outcome.steps.append(Step("", conclusion=replace(conclusion, advice="", working=None)))
                outcome.steps.append(factor_step(factors))
        if not outcome.integrating_factors:
            problem.solver.solve(outcome, lambda o: bool(o.first_integrals or o.integrating_factors))
            factor_from_integral(problem)
    outcome.first_integrals, outcome.solutions, outcome.others = {}, {}, {}
    return problem.result()


def first_integrals(request: Request, mu: Any = None) -> Result:
    problem = Problem(request)
    outcome = problem.outcome
    factor = None if mu is None else read_expression(mu, problem.names)
    if factor is not None and not verification.check_integrating_factor(problem.equation, factor):
        raise InputError(f"{mu} is not an integrating factor of the equation, solved for its highest derivative")
    with problem.working():
        if factor is not None:
            problem.solver.follow(
                outcome, Conclusion("given", "Your integrating factor", (IntegratingFactor(factor),)), False
            )
        else:
            problem.solver.solve(outcome, thorough=True)
            if len(outcome.first_integrals) < problem.equation.order:
                for conclusion in _factor_rules(problem):
                    problem.solver.follow(outcome, conclusion, False)
    outcome.solutions, outcome.others = {}, {}
    return problem.result()


def symmetries(request: Request) -> Result:
    problem = Problem(request)
    outcome, book = problem.outcome, problem.book.subset("symmetries", lambda rule: rule.states("symmetry"))
    outcome.tried.append(POINT_SYMMETRIES.id)
    with problem.working():
        for branch in problem.equation.branches[:1]:
            largest = max(POINT_SYMMETRIES.run(branch, problem.solver), key=lambda c: len(c.findings), default=None)
            _keep_evidence(problem, largest or Conclusion("", ""), False)
        for conclusion, _ in classification.families(book, problem.solver, problem.equation):
            for finding in conclusion.findings:
                if isinstance(finding, Symmetry) and not is_combination(finding, outcome.of(Symmetry)):
                    outcome.add(finding)
    return problem.result()
