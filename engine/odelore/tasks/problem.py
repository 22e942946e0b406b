"""One user's equation in the course of a task, and the result that can be reported at any moment."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from sympy import Abs, Expr, S, sqrt

from odelore.algebra.budget import LIMITS, OutOfTime, allowance, stop_clock
from odelore.algebra.field import normal
from odelore.algebra.functions import PIECEWISE
from odelore.algebra.nodes import calls_of, kernels_of, mentions, ordered, substitute
from odelore.algebra.numeric import depends, focus_on, has_branches, is_finite, is_piecewise
from odelore.algebra.structure import cleaned
from odelore.algebra.switches import switches
from odelore.errors import InputError
from odelore.matching import library
from odelore.model.curves import Curve, Explicit
from odelore.model.equation import Equation
from odelore.model.result import Limit, Step
from odelore.model.verification import broken_at
from odelore.notation.conditions import Condition, read_conditions
from odelore.notation.jet import order_of
from odelore.notation.reader import read_equation, with_names_of
from odelore.output.result import Result
from odelore.problems.statement import Answer
from odelore.strategy.outcome import Outcome
from odelore.strategy.solver import Solver
from odelore.tasks import export, narration


@dataclass(frozen=True)
class Request:
    """What every task on an equation is given. `progress` takes a function that builds the best result so far."""

    ode: Any
    func: Any = None
    hint: str | None = None
    rules: Sequence[str] = ()
    steps: bool = True
    progress: Callable[[Callable[[], Result]], None] = field(default=lambda _: None, repr=False)


def _with_real_switches(e: Expr) -> Expr:
    """The engine's abs is that of a real number, so a modulus is written out: |1 + I*x| is sqrt(1 + x^2)."""
    for switch in ordered(k for k in kernels_of(e) if isinstance(k, PIECEWISE) and k.has(S.ImaginaryUnit)):
        inside = switch.args[0]
        if not isinstance(switch, Abs) or order_of(inside) >= 0 or has_branches(inside) or calls_of(inside):
            raise InputError(f"{switch.func.__name__.lower()} needs a real argument here, and this one is complex")
        square = normal(inside * inside.xreplace({S.ImaginaryUnit: -S.ImaginaryUnit}))
        return _with_real_switches(substitute(e, {switch: sqrt(square)}))
    return e


class Problem:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.reading = read_equation(request.ode, request.func, request.hint)
        self.names = self.reading.names
        self.equation = Equation(_with_real_switches(self.reading.lhs - self.reading.rhs))
        self.outcome = Outcome(self.equation, lambda _: self.report_progress(), for_user=True)
        self.outcome.notes = dict.fromkeys(self.reading.notes, "reading")
        self.conditions: list[Condition] = []
        self.assumed: list[Any] = []
        self.answers: list[Answer] = []  # the generic one, then the special cases
        self.extras: dict[str, Any] = {}
        self.report_progress()
        self.book = library.load(request.rules)
        self.solver = Solver(self.book)
        self._check()

    def pose(self, ics: Any) -> None:
        """Read the conditions: those that came with the equation, and the caller's."""
        given = [
            read_conditions(source, self.names)
            for source in (self.reading.ics, ics)
            if source is not None and source != ""
        ]
        self.conditions = list(dict.fromkeys(condition for group in given for condition in group))
        self.names = with_names_of(self.names, *(part for condition in self.conditions for part in condition.parts))

    def restate(self, equation: Equation, conditions: list[Condition]) -> None:
        self.equation = self.outcome.equation = equation
        self.conditions = conditions

    def _check(self) -> None:
        with allowance(LIMITS.sweep) as attempt:
            focus_on(self.equation.written)
            if not is_finite(self.equation.written):
                raise InputError("the equation is undefined everywhere: it divides by zero")
            if not depends(self.equation.written, self.equation.top):
                self._lower_order()
            _ = self.equation.rhs  # solving for the highest derivative multiplies it out
        if not attempt.finished:
            raise InputError("the equation is too large: multiplied out, it has more terms than the limit")

    def _lower_order(self) -> None:
        self.equation = self.outcome.equation = Equation(cleaned(self.equation.written, self.equation.top))
        if self.equation.order < 1 or not mentions(self.equation.written, self.equation.top):
            raise InputError(f"the derivatives of {self.names.func} cancel, so this is no differential equation")

    def report_progress(self) -> None:
        claims = export.claims_of(self.outcome)
        self.request.progress(
            partial(export.bare_result, self.reading, self.names, self.conditions, claims, self.answers, self.assumed)
        )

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
        """General answers are formal: say where they need care."""
        outcome = self.outcome
        if self.answers and self.answers[0].particular:
            return
        claims = outcome.solutions or outcome.particular_solutions or outcome.first_integrals
        if any(proof.ruling.local for proof in claims.values()):
            outcome.note("an answer holds only where its roots and logarithms have the signs that the equation needs")
        if claims and is_piecewise(self.equation.written) and not all(map(self._is_joined, claims)):
            outcome.note(
                "the answers hold piece by piece: their constants may change where abs, sign or a step switches"
            )

    def _is_joined(self, claim: Curve | Expr) -> bool:
        with allowance(LIMITS.operation):
            if isinstance(claim, Explicit) and not switches(self.equation.written, *self.equation.variables[1:]):
                return broken_at(self.equation, claim) is None
        return False

    def result(self, **changes: Any) -> Result:
        outcome = self.outcome
        result = export.bare_result(
            self.reading, self.names, self.conditions, export.claims_of(outcome), self.answers, self.assumed
        )
        verification = {**result.verification, **export.verification(outcome)} | changes.pop("verification", {})
        self._note_domain()
        if outcome.undecided and not outcome.solutions:
            outcome.note("a candidate was left out, as the verifier could neither accept nor refute it")
        steps: tuple[Step, ...] = ()
        if self.request.steps:
            with self.solver.contained("steps"), allowance(LIMITS.answer):
                steps = narration.derivation(self.names, outcome.steps, verification)
        rules = self.book.by_id
        families = {
            c.source: export.family(self.names, rules[c.source], c, self.equation)
            for c in outcome.families
            if c.source in rules
        }
        result = replace(
            result,
            families=tuple(families.values()),
            verification=verification,
            steps=steps,
            tried=tuple(outcome.tried),
            notes=tuple(outcome.notes),
            limits=tuple(Limit(*limit) for limit in self.solver.limits),
            faults=tuple(self.solver.faults),
        )
        result = replace(result, **self.extras, **changes)
        return result._cut_short(result.stopped) if result.stopped else result
