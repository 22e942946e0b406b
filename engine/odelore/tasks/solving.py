"""The everyday tasks: solve, classify, integrating factors, first integrals, symmetries, and checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions
from odelore.algebra.numeric import is_zero
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.matching import library
from odelore.matching.schema import as_list
from odelore.model import verification
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.exactness import exactness_defect
from odelore.model.findings import Conclusion, IntegratingFactor, Symmetry
from odelore.model.result import Result
from odelore.notation.jet import X, Y, constant, order_of
from odelore.notation.reader import read_conditions, read_expression, read_sides, with_names_of
from odelore.searches.symmetries import POINT_SYMMETRIES
from odelore.strategy import classification, singular
from odelore.strategy.conditions import apply_conditions
from odelore.strategy.outcome import Step
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.symmetric import is_combination
from odelore.tasks import export
from odelore.tasks.problem import Problem, Request

_WORK = 20_000


def solve(request: Request, ics: Any = None) -> Result:
    problem = Problem(request)
    if ics:
        problem.conditions = read_conditions(ics, problem.names)
        problem.names = with_names_of(problem.names, *(part for c in problem.conditions for part in c[1:]))
    outcome, assumed = problem.outcome, []
    with problem.working():
        problem.solver.solve(outcome)
        _factor_from_integral(problem)
        if outcome.solutions:
            singular.add_singular_solutions(problem.solver, outcome)
        else:
            _name_unsolvable(problem)
        if problem.conditions:
            apply_conditions(problem.solver, outcome, problem.conditions)
        assumed = singular.assumptions(outcome)
    return problem.result(
        assumptions=tuple(sp.Ne(*map(problem.names.export, pair), evaluate=False) for pair in assumed)
    )


def _name_unsolvable(problem: Problem) -> None:
    book = problem.book.subset("no closed form", lambda rule: rule.file.no_closed_form)
    for conclusion, _ in classification.families(book, problem.solver, problem.equation):
        problem.outcome.families.append(conclusion)
        problem.outcome.notes = [
            f"this is {_with_article(conclusion.title)}, which has in general no closed-form solution"
        ]
        problem.outcome.tried.clear()


def _with_article(name: str) -> str:
    return f"the {name}" if "equation" in name else name


def _factor_from_integral(problem: Problem) -> None:
    """The derivative of a first integral by the last variable is an integrating factor."""
    outcome, equation = problem.outcome, problem.equation
    if equation.rhs is not None and not outcome.integrating_factors:
        for value, proof in list(outcome.first_integrals.items())[:1]:
            with allowance(_WORK / 4):
                outcome.add_factor(
                    without_constant_factor(diff(value, equation.variables[-1]), equation.variables), proof
                )


def classify(request: Request, families: Sequence[str] = ()) -> Result:
    problem = Problem(request)
    book, outcome, found = problem.book, problem.outcome, []
    if families:
        wanted = {rule for name in families for rule in library.named(book, name)}
        book = book.subset(frozenset(wanted), wanted.__contains__)
    with problem.working():
        for conclusion, branch in classification.families(book, problem.solver, problem.equation):
            found.append(
                export.family(problem.names, book.by_id[conclusion.source], conclusion, problem.equation, branch)
            )
            _keep_evidence(problem, conclusion, branch == problem.equation)
    outcome.tried = [] if found else [rule.id for rule in book.of_order(problem.equation.order)]
    return problem.result(families=tuple(found), verification={"families": ("numerical",) * len(found)})


def _keep_evidence(problem: Problem, conclusion: Conclusion, whole: bool) -> None:
    for finding in conclusion.findings:
        if isinstance(finding, IntegratingFactor) and whole:
            problem.outcome.add_factor(finding.mu)
        elif isinstance(finding, Symmetry):
            problem.outcome.add_symmetry(finding)


def _factor_rules(problem: Problem) -> list[Conclusion]:
    """What every rule that can give an integrating factor says, whether or not an earlier one did."""
    rules = problem.book.by_id
    book = problem.book.subset(
        "factors", lambda r: bool(as_list(rules.get(r.file.swap or r.id, r).file.integrating_factor))
    )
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
            outcome.steps += [Step(conclusion.title, [*conclusion.bindings.items(), ("µ", mu)]) for mu in factors]
        if not outcome.integrating_factors:
            problem.solver.solve(outcome, lambda o: bool(o.first_integrals or o.integrating_factors))
            _factor_from_integral(problem)
    outcome.first_integrals, outcome.solutions, outcome.reductions, outcome.symmetries = {}, {}, {}, {}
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
            for conclusion in _factor_rules(problem) if len(outcome.first_integrals) < problem.equation.order else ():
                problem.solver.follow(outcome, conclusion, False)
    outcome.solutions, outcome.reductions, outcome.symmetries = {}, {}, {}
    return problem.result()


def symmetries(request: Request) -> Result:
    problem = Problem(request)
    outcome, book = problem.outcome, problem.book.subset("symmetries", lambda rule: rule.file.symmetry is not None)
    outcome.tried.append(POINT_SYMMETRIES.id)
    with problem.working():
        for branch in problem.equation.branches[:1]:
            largest = max(POINT_SYMMETRIES.run(branch, problem.solver), key=lambda c: len(c.findings), default=None)
            _keep_evidence(problem, largest or Conclusion("", ""), False)
        for conclusion, _ in classification.families(book, problem.solver, problem.equation):
            for finding in conclusion.findings:
                if isinstance(finding, Symmetry) and not is_combination(finding, list(outcome.symmetries)):
                    outcome.add_symmetry(finding)
    return problem.result()


def check(request: Request, mu: Any = None, first_integral: Any = None, solution: Any = None) -> Result:
    if sum(claim is not None for claim in (mu, first_integral, solution)) != 1:
        raise InputError("give exactly one claim to check: an integrating factor, a first integral or a solution")
    problem = Problem(request)
    equation, outcome, residual = problem.equation, problem.outcome, None
    value = None if solution is not None else _read_claim(problem, first_integral if mu is None else mu)
    curve = None if solution is None else _read_curve(problem, solution)
    with problem.working():
        if curve is not None:
            residual = _check_curve(problem, curve)
        elif mu is not None and not outcome.add_factor(value) and equation.rhs is not None:
            residual = exactness_defect(equation, value)
        elif mu is None and not outcome.add_integral(value) and equation.rhs is not None:
            residual = equation.along(value)
        if residual is not None and is_zero(residual):
            outcome.note(f"the claim is trivial: zero, or free of {problem.names.export(equation.variables[-1])}")
        with allowance(_WORK):
            problem.extras["residual"] = None if residual is None else problem.names.export(tidy(normal(residual)))
    held = bool(outcome.claims or outcome.particular_solutions)
    return problem.result(valid=None if "stopped" in problem.extras else held)


def _read_claim(problem: Problem, source: Any) -> Expr:
    """An expression, or a first integral written as I = C1."""
    left, right = read_sides(source, problem.names)
    value = left if not mentions(right, *problem.equation.variables) else left - right
    if order_of(value) >= problem.equation.order:
        raise InputError("the claim must not hold the equation's highest derivative")
    return value


def _read_curve(problem: Problem, source: Any) -> Curve:
    """Every name that the equation does not use is a constant of integration."""
    pairs = [read_sides(part, problem.names) for part in (source if isinstance(source, list | tuple) else [source])]
    if len(pairs) == 2 and {pairs[0][0], pairs[1][0]} == {X, Y}:
        curve: Curve = Parametric(dict(pairs)[X], dict(pairs)[Y])
    elif len(pairs) != 1:
        raise InputError("a parametric solution is the pair x = ..., y = ..., in the parameter _t")
    else:
        ((left, right),) = pairs
        bare = right == 0 and not mentions(left, Y)
        curve = (
            Explicit(left)
            if bare
            else Explicit(right)
            if left == Y and not mentions(right, Y)
            else Implicit(left, right)
        )
    if max(map(order_of, curve.parts)) > 0:
        raise InputError("a solution must not hold derivatives of the unknown")
    new = with_names_of(problem.names, *curve.parts).symbols.values()
    constants = [s for s in new if s.name not in problem.names.symbols]
    problem.names = replace(problem.names, constants=tuple(constants))
    return curve.substitute({s: constant(n + 1) for n, s in enumerate(constants)})


def _check_curve(problem: Problem, curve: Curve) -> Expr | None:
    equation, outcome = problem.equation, problem.outcome
    if outcome.add_solution(curve):
        return None
    if proof := verification.check_solution(equation, curve, False):
        outcome.particular_solutions[curve] = proof
        outcome.note(f"it is not the general solution, which needs {equation.order} independent constants and no more")
        return None
    return verification.residual_on(equation, curve.point[0], curve.derivatives(equation.order))
