"""The `plot` command's task."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from odelore.algebra.nodes import mentions
from odelore.algebra.switches import impulses
from odelore.errors import InputError
from odelore.model.findings import Reduction
from odelore.notation.jet import X
from odelore.notation.reader import read_expression
from odelore.problems.statement import Statement
from odelore.strategy.outcome import Outcome
from odelore.tasks import answering
from odelore.tasks.problem import Problem, Request

_FORMATS = ("png", "svg", "pdf")


def plot(request: Request, output: str, values: Sequence[str], ics: Any, span: tuple[float, float] | None) -> None:
    if output.rpartition(".")[2].lower() not in _FORMATS:
        raise InputError(f"the output's name must end in .{', .'.join(_FORMATS)}")
    problem = Problem(replace(request, steps=False))
    problem.pose(ics)
    parameters = {}
    for item in values:
        name, _, text = item.partition("=")
        value = read_expression(text, problem.names) if text.strip() else None
        if value is None or not (value.is_number and value.is_real):
            raise InputError(f"--set needs a name and a real number, as in a=1.5, and it has {item}")
        parameters[name.strip()] = float(value)
    start = Statement(problem.equation, tuple(problem.conditions), Outcome).start
    if problem.conditions and (start is None or impulses(problem.equation.written)):
        result = answering.answer(problem)
    else:  # the curves come from numbers, and a first integral gives the portrait its level curves
        with problem.working():
            if problem.equation.order == 2 and not mentions(problem.equation.written, X):
                problem.solver.solve(problem.outcome, lambda known: bool(known.first_integrals or known.of(Reduction)))
        result = problem.result()
    try:
        result.plot(parameters, span).savefig(output, dpi=130)
    except OSError as error:
        raise InputError(f"cannot write {output}: {error.strerror}") from None
