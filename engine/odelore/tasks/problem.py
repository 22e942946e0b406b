"""One user's equation in the course of a task, and the result that can be reported at any moment."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from odelore.algebra.budget import OutOfTime, allowance, stop_clock
from odelore.algebra.nodes import mentions
from odelore.algebra.numeric import depends, is_finite, is_piecewise
from odelore.algebra.structure import cleaned
from odelore.errors import InputError
from odelore.matching import library
from odelore.model.equation import Equation
from odelore.model.result import Result
from odelore.notation.reader import Condition, read_equation
from odelore.strategy.outcome import Outcome
from odelore.strategy.solver import Solver
from odelore.tasks import export

_READING_WORK = 100_000


@dataclass(frozen=True)
class Request:
    """What every task on an equation is given. `progress` takes a function that builds the best result so far."""

    ode: Any
    func: Any = None
    hint: str | None = None
    rules: Sequence[str] = ()
    deep: bool = False
    steps: bool = True
    progress: Callable[[Callable[[], Result]], None] = field(default=lambda _: None, repr=False)


class Problem:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.reading = read_equation(request.ode, request.func, request.hint)
        self.names = self.reading.names
        self.equation = Equation(self.reading.lhs - self.reading.rhs)
        self.outcome = Outcome(self.equation, lambda _: self.report_progress())
        self.conditions: list[Condition] = []
        self.extras: dict[str, Any] = {}
        self.report_progress()
        self.book = library.load(request.rules)
        self.solver = Solver(self.book, request.deep)
        self._check()

    def _check(self) -> None:
        with allowance(_READING_WORK) as attempt:
            if not is_finite(self.equation.written):
                raise InputError("the equation is undefined everywhere: it divides by zero")
            if not depends(self.equation.written, self.equation.top):
                self._lower_order()
            _ = self.equation.rhs
        if not attempt.finished:
            raise InputError("the equation is too large: multiplied out, it has more terms than the limit")

    def _lower_order(self) -> None:
        self.equation = self.outcome.equation = Equation(cleaned(self.equation.written, self.equation.top))
        if self.equation.order < 1 or not mentions(self.equation.written, self.equation.top):
            raise InputError(f"the derivatives of {self.names.func} cancel, so this is no differential equation")

    def report_progress(self) -> None:
        claims = export.claims_of(self.outcome)
        self.request.progress(partial(export.bare_result, self.reading, self.names, self.conditions, claims))

    @contextmanager
    def working(self) -> Iterator[None]:
        """At the deadline, leave the block and keep what has been found."""
        try:
            with allowance() as attempt:
                yield
            if not attempt.finished:
                self.outcome.note("a computation was too large, and was given up")
        except OutOfTime:
            self.extras["stopped"] = "time"
        stop_clock()

    def _note_domain(self) -> None:
        outcome = self.outcome
        proofs = [*(outcome.particular_solutions or outcome.solutions or outcome.first_integrals).values()]
        if proofs and is_piecewise(self.equation.written):
            outcome.note("the answers are verified piece by piece, away from the jumps of abs, sign or Heaviside")
        elif not self.equation.is_linear and any(proof.how == "numerical" and proof.is_local for proof in proofs):
            outcome.note("an answer holds only where its roots and logarithms have the signs that the equation needs")

    def result(self, **changes: Any) -> Result:
        outcome = self.outcome
        result = export.bare_result(self.reading, self.names, self.conditions, export.claims_of(outcome))
        verification = export.verification(outcome) | changes.pop("verification", {})
        self._note_domain()
        rules = self.book.by_id
        families = {
            c.source: export.family(self.names, rules[c.source], c, self.equation)
            for c in outcome.families
            if c.source in rules
        }
        result = replace(
            result,
            families=tuple(families.values()),
            constraints=tuple(export.equation(self.names, *sides) for sides in outcome.constraints),
            verification=verification,
            steps=export.derivation(self.names, outcome.steps, verification) if self.request.steps else (),
            tried=tuple(outcome.tried),
            notes=tuple(outcome.notes),
        )
        result = replace(result, **self.extras, **changes)
        return result._cut_short(result.stopped) if result.stopped else result
