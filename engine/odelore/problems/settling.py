"""The answer to a problem around the guide's values of its parameters."""

from __future__ import annotations

from sympy import S

from odelore.algebra.budget import LIMITS, allowance
from odelore.model.curves import Explicit
from odelore.problems.obstacles import without_solution
from odelore.problems.particular import may_fork, particular_solutions
from odelore.problems.regions import Samples
from odelore.problems.statement import Answer, Statement
from odelore.problems.superposition.spectra import eigenvalue_cases
from odelore.problems.validity import add_choice


def settle(statement: Statement, samples: Samples) -> list[Answer]:
    """The answer around the guide's values, then those at eigenvalues."""
    answer = Answer()
    found = particular_solutions(statement) or without_solution(statement, answer)
    for choice in found:
        add_choice(answer, choice, samples)
    if found and not answer.particular:
        answer.notes.append("a solution was found for some values of the parameters, but not for which; try numbers")
    if answer.particular and may_fork(statement):
        answer.notes.append("there may be other solutions, since the equation is not smooth at the initial values")
    modes: list[Answer] = []
    if statement.equation.is_linear and [p.curve for p in answer.particular] == [Explicit(S.Zero)]:
        with allowance(LIMITS.answer) as attempt:
            modes += eigenvalue_cases(statement, samples, answer)
        if not attempt.finished and statement.parameters and statement.start is None:
            answer.notes.append("there may be eigenvalues, but the search for them did not succeed")
    return [answer, *modes]
