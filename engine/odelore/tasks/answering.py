"""The `solve` task: the general solution, then the conditions, the assumptions and the special cases."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sympy as sp

from odelore.algebra.budget import LIMITS, allowance, spent, unmetered
from odelore.algebra.calculus import diff
from odelore.algebra.integration.rational_integrals import with_rational_integrals
from odelore.algebra.nodes import mentions, nesting, ordered, symbols_of
from odelore.algebra.switches import impulses, without_impulses
from odelore.errors import InputError
from odelore.matching.wording import listed
from odelore.model.curves import Explicit
from odelore.model.equation import Equation
from odelore.model.verification import broken_at, check_solution
from odelore.notation.jet import X, order_of
from odelore.notation.printing import plain
from odelore.notation.reader import read_inequalities, with_names_of
from odelore.output.result import Result
from odelore.problems import joining, regimes
from odelore.problems.answers import generic_answer, special_cases
from odelore.problems.forms import shortest
from odelore.problems.regions import Samples
from odelore.problems.statement import Guide, Statement
from odelore.problems.working import steps_to
from odelore.searches import SEARCHES
from odelore.strategy import classification, singular
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.solver import Solver
from odelore.tasks.problem import Problem, Request

_FAMILIES = "the known families"
_KINDS_OF_RULES = {
    "change": "changes of variables",
    "integrating_factor": "integrating factors",
    "symmetry": "symmetries",
}


def solve(request: Request, ics: Any = None, assume: Any = None) -> Result:
    problem = Problem(request)
    problem.pose(ics)
    return answer(problem, assume)


def answer(problem: Problem, assume: Any = None) -> Result:
    assumed = _assumptions(problem, assume)
    parameters = Statement(problem.equation, tuple(problem.conditions), Outcome).parameters
    samples = Samples(ordered({*parameters, *(s for r in assumed for s in symbols_of(r))}), assumed)
    if (values := samples.first) is None:
        raise InputError("no values of the parameters were found that meet all the assumptions")
    problem.assumed += assumed
    guide = Guide(values)
    statement = Statement(problem.equation, tuple(problem.conditions), _Workshop(problem, guide))
    with problem.working():
        before = spent()
        _solve_generally(problem, Statement(problem.equation, (), statement.solved, guide))
        effort = spent() - before
        with _contained(problem, "conditions"):
            problem.answers += generic_answer(statement, samples)
            _record(problem, statement)
        if problem.answers and (problem.conditions or LIMITS.reach or effort < LIMITS.easy):
            with _contained(problem, "special-cases", LIMITS.answer / 2 if problem.conditions else 3 * LIMITS.easy):
                for case in special_cases(statement, samples, problem.answers[0]):
                    problem.answers.append(case)
    return problem.result()


def _assumptions(problem: Problem, source: Any) -> list[Any]:
    """The inequalities. An equality is put into the equation and its conditions at once."""
    relations = read_inequalities([*problem.reading.assumptions, *([] if source is None else [source])], problem.names)
    known = {
        s for e in (problem.equation.written, *(p for c in problem.conditions for p in c.parts)) for s in symbols_of(e)
    }
    for relation in relations:
        if mentions(relation, X) or order_of(relation) >= 0 or not symbols_of(relation) & known:
            raise InputError(f"an assumption must be about the parameters, and {problem.names.export(relation)} is not")
    problem.names = with_names_of(problem.names, *relations)
    while (equality := next((r for r in relations if isinstance(r, sp.Eq)), None)) is not None:
        statement = Statement(problem.equation, tuple(problem.conditions), Outcome)
        if (special := regimes.specialised(statement, equality.lhs - equality.rhs)) is None:
            raise InputError(f"{problem.names.export(equality)} cannot be assumed: write that value into the equation")
        problem.restate(special[0].equation, list(special[0].conditions))
        problem.assumed.append(equality)
        relations = [regimes.substituted(r, special[1]) for r in relations if r is not equality]
    return relations


class _Workshop:
    """Solves the equations that a problem leads to, each once."""

    def __init__(self, problem: Problem, guide: Guide) -> None:
        self.problem, self.guide = problem, guide
        self._outcomes: dict[Equation, Outcome] = {}

    def __call__(self, equation: Equation) -> Outcome:
        problem = self.problem
        if equation == problem.equation:
            return problem.outcome
        if equation not in self._outcomes:
            outcome = self._outcomes[equation] = Outcome(Equation(without_impulses(equation.written)))
            solver = Solver(problem.book)
            solver.faults = problem.solver.faults
            if problem.conditions:
                solver.solve(outcome)
            else:
                solver.solve_only(outcome)
            _join(outcome, Statement(equation, (), self, self.guide))
        return self._outcomes[equation]


@contextmanager
def _contained(problem: Problem, stage: str, work: float = float("inf")) -> Iterator[None]:
    """A limit or a fault costs this stage alone, and is reported."""
    with problem.solver.contained(stage):
        with allowance(work) as attempt:
            yield
        if not attempt.finished and attempt.reason != "unsupported":
            problem.solver.limits.append((stage, str(attempt.reason)))


def _solve_generally(problem: Problem, statement: Statement) -> None:
    outcome = problem.outcome
    outcome.equation = (
        Equation(without_impulses(problem.equation.written)) if impulses(problem.equation.written) else problem.equation
    )
    problem.solver.solve(outcome)
    factor_from_integral(problem)
    _finish_integrals(outcome)
    with _contained(problem, "switches", LIMITS.stage):
        _join(outcome, statement)
    if outcome.solutions:
        singular.add_singular_solutions(problem.solver, outcome)
        return
    _name_unsolvable(problem)
    # How far each search got is for its own command to tell.
    outcome.drop_notes("reach")
    if outcome.claims or outcome.others:
        return
    if outcome.tried:
        outcome.drop_notes("limit")  # `limits` has them
        outcome.note(f"these methods failed: {_kinds_tried(problem)}")
    deeper = "`--deep` searches further, " if outcome.tried and not LIMITS.reach else ""
    outcome.note(f"{deeper}`series` will give a series solution, and `plot` will draw solution curves")


def _kinds_tried(problem: Problem) -> str:
    kinds = {search.id: search.kind for search in SEARCHES}
    for rule in map(problem.book.by_id.get, problem.outcome.tried):
        if rule is not None:
            base = problem.book.base(rule)
            kinds[rule.id] = next((kind for key, kind in _KINDS_OF_RULES.items() if base.states(key)), _FAMILIES)
    return listed(list(dict.fromkeys([_FAMILIES, *filter(None, map(kinds.get, problem.outcome.tried))])))


def _finish_integrals(outcome: Outcome) -> None:
    """Rational integrands are left alone while the search goes on."""
    for curve in list(outcome.solutions):
        if any(map(nesting, curve.parts)) and (closed := curve.map(with_rational_integrals)) != curve:
            others = [other for other in outcome.solutions.items() if other[0] != curve]
            if proof := outcome.admitted(check_solution(outcome.equation, closed)):
                outcome.solutions = dict([*others, (closed, proof)])


def _join(outcome: Outcome, statement: Statement) -> None:
    """Replace a general solution that holds only between the switches by one that holds across them."""
    equation = statement.equation
    if not (points := joining.switch_points(statement)):
        return
    if outcome.solutions and not any(broken_at(equation, curve) is not None for curve in outcome.solutions):
        return
    y = joining.joined_solution(statement, points)
    joined = Outcome(outcome.equation, for_user=True)
    if y is not None and broken_at(equation, Explicit(y)) is None and joined.add_solution(Explicit(shortest(y))):
        outcome.solutions, outcome.first_integrals, outcome.integrating_factors = joined.solutions, {}, {}
        sides = [side for curve in joined.solutions for side in curve.sides]
        outcome.steps.append(Step("Matching the pieces at each switch gives the general solution.", list(sides)))


def _name_unsolvable(problem: Problem) -> None:
    book = problem.book.subset("no closed form", lambda rule: rule.file.no_closed_form)
    for conclusion, _ in classification.families(book, problem.solver, problem.equation):
        name = f"the {conclusion.title}" if "equation" in conclusion.title else conclusion.title
        problem.outcome.families.append(conclusion)
        problem.outcome.drop_notes("reach", "limit", "remark")
        problem.outcome.note(f"this is {name}, which has in general no closed-form solution")
        problem.outcome.tried.clear()


def _record(problem: Problem, statement: Statement) -> None:
    generic, outcome = problem.answers[0], problem.outcome
    if generic.general_when:
        relations = (
            " or ".join(plain(problem.names.export(part)) for part in sp.Or.make_args(r)) for r in generic.general_when
        )
        outcome.note(f"the general solution also assumes {', '.join(relations)}")
    for note in generic.notes:
        outcome.note(note)
    if problem.conditions or generic.when:
        problem.report_progress()
    if problem.request.steps:
        with unmetered(clock=True):  # so that the answer does not depend on whether its steps are asked for
            outcome.steps += steps_to(statement, generic, has_eigenvalues=len(problem.answers) > 1)


def factor_from_integral(problem: Problem) -> None:
    """The derivative of a first integral by the last variable is an integrating factor."""
    outcome, equation = problem.outcome, problem.equation
    if equation.rhs is not None and not outcome.integrating_factors:
        for value, proof in list(outcome.first_integrals.items())[:1]:
            with allowance(LIMITS.rewriting):
                outcome.add_factor(
                    without_constant_factor(diff(value, equation.variables[-1]), equation.variables), proof
                )
