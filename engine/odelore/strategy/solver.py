"""The strategy: ask rules and searches in priority order, and recurse on what is left.

There are two passes. The first uses rules and cheap searches at every depth; the second adds the costly searches.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from sympy import Expr

from odelore.algebra.budget import LIMITS, GaveUp, allowance, remaining, spent
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, size, substitute
from odelore.errors import InputError
from odelore.matching.formulas import slot
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook
from odelore.model.curves import Explicit, Parametric
from odelore.model.equation import Equation
from odelore.model.findings import (
    Conclusion,
    FirstIntegral,
    HomogeneousSolution,
    IntegratingFactor,
    NewVariables,
    OldVariables,
    SingularSolution,
    Solution,
    Symmetry,
)
from odelore.model.verification import own_constants
from odelore.notation.jet import P, X
from odelore.searches import SEARCHES
from odelore.searches.search import Search
from odelore.searches.vector_field import is_rational_equation
from odelore.strategy.branches import solve_branches
from odelore.strategy.carrying import is_transcendent
from odelore.strategy.changes import follow_change, follow_to_standard_form
from odelore.strategy.derivation import Derivation
from odelore.strategy.integrals import integrals_of_solution
from odelore.strategy.inversion import is_elliptic
from odelore.strategy.linear import follow_homogeneous
from odelore.strategy.outcome import Outcome
from odelore.strategy.symmetric import follow_symmetries

_COSTLY = {search.id for search in SEARCHES if search.costly}
_SHARE = 0.8  # of the remaining work, for one method or one subproblem
_BRANCHES = 700  # the priority of solving for the highest derivative


@dataclass
class _Frame:
    outcome: Outcome
    wants_integrals: bool
    method: str = ""
    rescaled: bool = False  # the method has only rescaled the equation, and has yet to act on the result


class Solver:
    """`faults` lists the internal errors that methods met. `limits` lists each method on the user's equation that
    stopped at a limit, with the reason: "work", "size" or "depth"."""

    def __init__(self, book: RuleBook) -> None:
        self.book = book.subset("solving", lambda rule: rule.concludes and not rule.file.label_only)
        self.faults: list[str] = []
        self.limits: list[tuple[str, str]] = []
        self._costly = False
        self._inverts = False
        self._give_up_at = math.inf
        self._stack: list[_Frame] = []
        self._known: dict[tuple[Hashable, bool, bool], Outcome] = {}
        self._failed: set[tuple[Hashable, bool, bool]] = set()

    def solve_only(self, outcome: Outcome) -> None:
        """As `solve`, where no first integral will be asked for."""
        self._sweep(_Frame(outcome, False), _is_settled)

    def solve(self, outcome: Outcome, enough: Callable[[Outcome], bool] | None = None, thorough: bool = False) -> None:
        """Work on the user's equation until it is solved, or has `enough`. `thorough` wants every first integral."""
        self._sweep(_Frame(outcome, True), enough or _is_settled)
        if outcome.solutions and outcome.equation.order <= 2:
            self._recover_integrals(outcome, thorough)
        if outcome.solutions:
            outcome.drop_notes("reach", "proof")

    def _sweep(self, frame: _Frame, enough: Callable[[Outcome], bool]) -> None:
        for costly in (False, True):
            self._costly, self._give_up_at = costly, math.inf
            with self._inverting(), allowance(LIMITS.sweep) as attempt:
                self._work_on(frame, costly, enough)
            if enough(frame.outcome):
                break
        if not attempt.finished:
            advice = "" if LIMITS.reach else "; a deep search may find more"
            frame.outcome.note(f"the work limit was reached{advice}", "limit")

    def _recover_integrals(self, outcome: Outcome, thorough: bool) -> None:
        """A route to the solution may pass its first integrals by. Solve for the constants, or else ask again."""
        self._give_up_at = math.inf
        # Beside an energy, which is free of x, the other integral only repeats the solution's quadrature.
        has_energy = not all(mentions(value, X) for value in outcome.first_integrals)
        wanted = thorough or not outcome.first_integrals or (not has_energy and is_rational_equation(outcome.equation))
        if wanted:
            with self.contained("integrals-of-solution"), allowance(LIMITS.rewriting):
                for value in integrals_of_solution(self._uninverted(outcome)):
                    outcome.add_integral(value)
        parametric = all(isinstance(curve, Parametric) for curve in outcome.solutions)
        count = 2 if wanted and parametric else 1
        if len(outcome.first_integrals) < count and outcome.equation.order == 2:
            with allowance(LIMITS.trial):
                self._work_on(_Frame(outcome, True), parametric, lambda o: len(o.first_integrals) >= count)

    def _uninverted(self, outcome: Outcome) -> Outcome:
        if not any(map(is_elliptic, outcome.solutions)):
            return outcome
        return replace(outcome, solutions=self.descend(outcome.equation, False).solutions)

    @contextmanager
    def _inverting(self) -> Iterator[None]:
        """Only the search for a general solution turns an elliptic quadrature into an elliptic function.

        Elsewhere it stays an integral, whose constants can be solved for and fitted to conditions.
        """
        self._inverts = True
        try:
            yield
        finally:
            self._inverts = False

    @contextmanager
    def serving(self, outcome: Outcome) -> Iterator[None]:
        """Work on this outcome outside the usual order, with every search at hand."""
        self._costly = True
        self._stack.append(_Frame(outcome, True))
        try:
            yield
        finally:
            self._stack.pop()

    def follow(self, outcome: Outcome, conclusion: Conclusion, to_the_end: bool = True) -> None:
        """Pursue one conclusion: to a solution, or only to its first integrals."""
        with self.serving(outcome), self._inverting(), allowance(LIMITS.sweep):
            derivation = Derivation(self, outcome, conclusion, True)
            if to_the_end:
                _follow_findings(derivation)
            else:
                derivation.integrals()

    def descend(self, equation: Equation, wants_integrals: bool | None = None) -> Outcome:
        parent = self._stack[-1] if self._stack else None
        if wants_integrals is None:
            wants_integrals = parent is not None and parent.wants_integrals
        # The costly searches are not repeated after a change of variables that keeps the order.
        lower = parent is None or equation.order != parent.outcome.equation.order or parent.method == "branches"
        costly, outcome = self._costly and lower, Outcome(equation)
        if equation.order < 1:
            return outcome
        if len(self._stack) > LIMITS.depth or size(equation.written) > LIMITS.size:
            self._stopped("depth" if len(self._stack) > LIMITS.depth else "size")
            return outcome
        with allowance(self._share()):
            key = equation.identity
            if (key, wants_integrals, self._inverts) in self._known:
                return self._known[key, wants_integrals, self._inverts]
            if (key, self._costly, costly) in self._failed or any(
                f.outcome.equation.rhs is not None and f.outcome.equation.identity == key for f in self._stack
            ):
                return outcome
            self._work_on(_Frame(outcome, wants_integrals), costly, _is_settled)
            if _is_settled(outcome):
                self._known[key, wants_integrals, self._inverts] = outcome
            else:
                self._failed.add((key, self._costly, costly))
        return outcome

    def first_integral(self, equation: Equation) -> Expr | None:
        outcome = self.descend(equation, True)
        with allowance(LIMITS.rewriting):
            for value in integrals_of_solution(outcome):
                outcome.add_integral(value)
        return next(iter(outcome.first_integrals), None)

    def linear_basis(self, equation: Equation) -> Sequence[Expr]:
        for curve in self.descend(equation, False).solutions:
            if isinstance(curve, Explicit):
                return [normal(diff(curve.y, c)) for c in own_constants(equation, curve)]
        return ()

    def note(self, equation: Equation, text: str, is_proof: bool = False) -> None:
        if self._stack and self._stack[0].outcome.equation == equation:
            self._stack[0].outcome.note(text, "proof" if is_proof else "reach")

    def _share(self) -> float:
        """The work that one method, or one subproblem, may take."""
        if self._stack and self._stack[0].outcome.first_integrals:
            self._give_up_at = min(self._give_up_at, spent() + _work_after_integral(self._stack[0]))
        return min(remaining() * _SHARE, LIMITS.sweep, self._give_up_at - spent())

    def integral_count(self, equation: Equation) -> int:
        return max((len(f.outcome.first_integrals) for f in self._stack if f.outcome.equation == equation), default=0)

    def _work_on(self, frame: _Frame, costly: bool, enough: Callable[[Outcome], bool]) -> None:
        outcome, equation = frame.outcome, frame.outcome.equation
        self._stack.append(frame)
        try:
            for method in self._methods(equation, costly):
                frame.method = "branches" if method is None else method.id
                if self._share() <= 0:
                    self._stopped("work")
                    raise GaveUp("the work limit was reached")
                if frame.method not in outcome.tried:
                    outcome.tried.append(frame.method)
                with self.contained(frame.method), self._limited(self._share()):
                    self._apply(method, frame, enough)
                if enough(outcome):
                    return
        finally:
            self._stack.pop()

    def _apply(self, method: Rule | Search | None, frame: _Frame, enough: Callable[[Outcome], bool]) -> None:
        if method is None:
            solve_branches(self.descend, frame.outcome, is_final=len(self._stack) == 1)
            return
        for conclusion in self._conclusions(method, frame.outcome):
            frame.rescaled = conclusion.rescaling is not None
            derivation = Derivation(self, frame.outcome, conclusion, frame.wants_integrals)
            if isinstance(method, Rule) and method.file.canonical and method.pattern is not None:
                values = {slot(name): value for name, value in conclusion.bindings.items()}
                follow_to_standard_form(derivation, substitute(method.pattern.template, values))
            else:
                _follow_findings(derivation)
            if enough(frame.outcome):
                return
            if self._share() <= 0:
                self._stopped("work")
                return

    def _stopped(self, reason: str) -> None:
        """A limit at any depth is put down to the method that is at work on the user's equation."""
        method = self._stack[0].method if self._stack else ""
        if method and (method, reason) not in self.limits:
            self.limits.append((method, reason))

    @contextmanager
    def _limited(self, work: float) -> Iterator[None]:
        try:
            with allowance(work) as attempt:
                yield
        except GaveUp:  # an outer allowance is spent
            self._stopped("work")
            raise
        if attempt.reason in ("work", "size", "depth"):
            self._stopped(attempt.reason)

    @contextmanager
    def contained(self, method: str) -> Iterator[None]:
        """A fault in one method, most often inside SymPy, is reported and costs that method alone."""
        try:
            yield
        except (GaveUp, InputError, MemoryError):
            raise
        except Exception as error:
            if (fault := f"{method}: {error!r:.200}") not in self.faults:
                self.faults.append(fault)

    def _methods(self, equation: Equation, costly: bool) -> Iterator[Rule | Search | None]:
        """By falling priority. None stands for solving the equation branch by branch."""
        others: list[tuple[int, Search | None]] = [(s.priority, s) for s in SEARCHES if costly or not s.costly]
        if equation.rhs is None:
            others.append((_BRANCHES if len(equation.factors) == 1 else 10**9, None))
        rules = ((rule.priority, rule) for rule in self.book.of_order(equation.order))
        for _, method in heapq.merge(rules, sorted(others, key=_falling), key=_falling):
            if method is None or self._applies(method, equation):
                yield method

    def _applies(self, method: Rule | Search, equation: Equation) -> bool:
        if isinstance(method, Rule):
            return self.book.may_apply(method, equation)
        with self.contained(method.id), allowance():
            return method.applies(equation)
        return False

    def _conclusions(self, method: Rule | Search, outcome: Outcome) -> Iterator[Conclusion]:
        if isinstance(method, Search):
            yield from method.run(outcome.equation, self)
            return
        conclusion = None
        with allowance(LIMITS.trial):
            conclusion = self.book.conclude(method, outcome.equation, self.linear_basis)
        if conclusion is not None and not self._inverts:
            kept = (f for f in conclusion.findings if not (isinstance(f, Solution) and is_elliptic(f.curve)))
            conclusion = replace(conclusion, findings=tuple(kept))
        if conclusion is not None and not self._goes_in_circles(conclusion, outcome):
            yield conclusion

    def _goes_in_circles(self, conclusion: Conclusion, outcome: Outcome) -> bool:
        """Whether this is a second change by one rule at one order, or another solution of a solved equation."""
        if outcome.solutions:
            return not any(isinstance(f, IntegratingFactor | FirstIntegral) for f in conclusion.findings)
        changes = any(isinstance(f, NewVariables | OldVariables) for f in conclusion.findings)
        earlier = (frame for frame in self._stack[:-1] if frame.outcome.equation.order <= outcome.equation.order)
        return changes and any(frame.method == conclusion.source and not frame.rescaled for frame in earlier)


def _falling(pair: tuple[int, object]) -> int:
    return -pair[0]


def _work_after_integral(frame: _Frame) -> float:
    """An integral that took a costly search and is transcendental in y' seldom leads further without a symmetry."""
    kernels = (k for value in frame.outcome.first_integrals for k in kernels_of(value))
    if frame.method not in _COSTLY or frame.outcome.of(Symmetry) or frame.outcome.solutions:
        return LIMITS.after_integral
    return LIMITS.after_dead_end if any(mentions(k, P) for k in kernels) else LIMITS.after_integral


def _follow_findings(derivation: Derivation) -> None:
    """Each kind of finding in turn, the most direct first."""
    derivation.outcome.singular_guesses += [finding.curve for finding in derivation.of(SingularSolution)]
    if derivation.solve_directly():
        return
    integrals = derivation.integrals()
    derivation.keep_quadratures(finding.curve for finding in derivation.of(Solution))
    follow_homogeneous(derivation, [finding.y for finding in derivation.of(HomogeneousSolution)])
    derivation.from_integrals(integrals)
    for finding in derivation.conclusion.findings:
        if isinstance(finding, NewVariables | OldVariables):
            follow_change(derivation, finding)
    follow_symmetries(derivation, derivation.of(Symmetry))


def _is_settled(outcome: Outcome) -> bool:
    return bool(outcome.solutions) or is_transcendent(outcome)
