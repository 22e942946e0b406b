"""Following one conclusion: verify its findings, record the steps, and go on from first integrals to solutions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol, TypeVar

from sympy import Expr

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, over
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.numeric import depends
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import degree, numerator
from odelore.algebra.tidy import tidy
from odelore.model.curves import Curve, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.exactness import integral_from_factor
from odelore.model.findings import (
    Conclusion,
    FirstIntegral,
    IntegratingFactor,
    OldVariables,
    Solution,
    Transformation,
)
from odelore.model.transform import eliminate
from odelore.model.verification import Verified, check_first_integral
from odelore.notation.jet import PARAMETER, P, X, Y, fresh_constants
from odelore.strategy import carrying
from odelore.strategy.integrals import simplest_integral
from odelore.strategy.inversion import inverted, is_elliptic, readable
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import explicit_branches, polished, polished_beside, without_constant_factor

Kind = TypeVar("Kind")
_DEEPEST_NESTING = 3
_SOLVE = "Solve for y as far as possible, renaming the constants, to get the general solution."
_BY_FORMULA = "Put these into the family's formula for the general solution."


def factor_step(factors: Iterable[Expr]) -> Step:
    text = "Multiplied by the integrating factor µ, the equation is a total derivative."
    return Step(text, [("µ", mu) for mu in factors], kind="factor")


class Recursion(Protocol):
    def descend(self, equation: Equation, wants_integrals: bool | None = None) -> Outcome:
        """Solve an equation that the current one leads to."""

    def first_integral(self, equation: Equation) -> Expr | None: ...


class Derivation:
    """Follows one conclusion as far as it goes. Its steps join the outcome as soon as they lead to something."""

    def __init__(self, solver: Recursion, outcome: Outcome, conclusion: Conclusion, wants_integrals: bool) -> None:
        self.solver, self.outcome, self.conclusion = solver, outcome, conclusion
        self.equation = outcome.equation
        self.wants_integrals = wants_integrals
        self.pending = [Step("", conclusion=conclusion)]

    def of(self, kind: type[Kind]) -> list[Kind]:
        return [finding for finding in self.conclusion.findings if isinstance(finding, kind)]

    def record(self, *steps: Step) -> None:
        if self.pending:
            self.outcome.families.append(self.conclusion)
        self.outcome.steps += [*self.pending, *steps]
        self.pending = []

    def _record_unless(self, is_worked: bool, step: Step) -> None:
        """A rule's own working covers its integrating factor, and its integral unless that has yet to be solved."""
        if is_worked:
            self.record()
        else:
            self.record(step)

    @contextmanager
    def tentatively(self, step: Step) -> Iterator[None]:
        """Record the step, if it is new, and take it back if the block finds nothing that was not known."""
        outcome = self.outcome
        if any(known is step for known in outcome.steps):
            yield
            return
        known = outcome.claims, len(outcome.of(Transformation))
        steps, families, pending = len(outcome.steps), len(outcome.families), self.pending
        self.record(step)
        yield
        if (outcome.claims, len(outcome.of(Transformation))) == known:
            del outcome.steps[steps:], outcome.families[families:]
            self.pending = pending

    def solve_directly(self) -> bool:
        """An equation on the way needs its solution alone, so its factor and integral are not tidied or checked."""
        is_first_order = self.equation.order == 1
        if self.wants_integrals or self.solved or (is_first_order and not self.conclusion.working):
            return False
        if curves := [finding.curve for finding in self.of(Solution)]:
            self.keep_quadratures(curves)
        for finding in self.of(FirstIntegral):
            if is_first_order and not self.solved and mentions(finding.value, Y):
                with allowance(LIMITS.sweep):
                    self.from_integrals([simplest_integral(finding.value, self.equation.variables)])
        return self.solved

    def integrals(self) -> list[Expr]:
        factors = [finding.mu for finding in self.of(IntegratingFactor)]
        return self.keep_integrals(factors, [finding.value for finding in self.of(FirstIntegral)])

    @property
    def solved(self) -> bool:
        return bool(self.outcome.solutions)

    def keep_integrals(self, factors: Sequence[Expr], integrals: Sequence[Expr]) -> list[Expr]:
        """Verify and keep them, integrating each factor unless the integrals are given. Return the new integrals."""
        variables, found = self.equation.variables, list(integrals)
        if self.equation.rhs is None or (integrals and self.conclusion.working and not self.wants_integrals):
            factors = []
        for mu in factors:
            mu, proof = without_constant_factor(mu, variables), None
            with allowance(LIMITS.step):
                value = integrals[0] if integrals else integral_from_factor(self.equation, mu)
                if value is not None:
                    found += [] if integrals else [value]
                    proof = self._proof_of_factor(mu, value)
            if self.outcome.add_factor(mu, proof):
                self._record_unless(self.conclusion.working is not None, factor_step([mu]))
        kept = []
        for value in found:
            with allowance(LIMITS.step):
                if (new := self.outcome.add_integral(simplest_integral(value, variables))) is not None:
                    kept.append(new)
                    is_worked = bool(self.conclusion.working and (self.equation.order == 1 or self.of(Solution)))
                    self._record_unless(is_worked, Step("The first integral I is constant on solutions.", [("I", new)]))
        return kept

    def _proof_of_factor(self, mu: Expr, value: Expr) -> Verified | None:
        """That of its integral, if possible in the form that will be kept, so that one check serves both."""
        variables = self.equation.variables
        for form in (self.outcome.tidied(simplest_integral(value, variables)), value):
            ratio = over(diff(form, variables[-1]), mu)
            if not any(depends(ratio, variable) for variable in variables):
                return check_first_integral(self.equation, form)
        return None

    def keep_solutions(self, curves: Iterable[Curve], text: str, isolated: bool = False) -> None:
        """`isolated` curves have been solved for y as far as they can be."""
        before = len(self.outcome.solutions)
        shown: dict[Curve, Curve] = {}
        for curve in curves:
            if max(map(nesting, curve.parts)) > _DEEPEST_NESTING:
                continue
            with allowance(LIMITS.sweep):
                branches = [] if isolated else explicit_branches(self.equation, curve)
                kept = [self._keep(branch) for branch in branches]
                if not any(kept) and not self._keep(polished_beside(self.equation, curve, shown)):
                    self.outcome.add_solution(curve)
        if new := list(self.outcome.solutions)[before:]:
            self._announce(new, text)

    def _announce(self, curves: list[Curve], text: str) -> None:
        self.record(Step(text, [side for curve in curves for side in curve.sides]))
        self.outcome.on_progress(self.outcome)

    def _keep(self, curve: Curve) -> bool:
        if (plainer := readable(curve)) != curve:
            curve = readable(polished(self.equation, plainer))
        return self.outcome.add_solution(curve)

    def keep_quadratures(self, curves: Iterable[Curve], text: str = _BY_FORMULA) -> None:
        """As `keep_solutions`, with an elliptic integral of y inverted."""
        curves = list(curves)
        # A rule has chosen the constants of its elliptic function, such as the amplitude, and they stay as they are.
        # Its several forms are one family.
        forms = [curve.map(tidy) for curve in curves if is_elliptic(curve)]
        if kept := next(filter(self.outcome.add_solution, sorted(forms, key=lambda c: sum(map(size, c.parts)))), None):
            self._announce([kept], text)
            return
        if self.equation.order > 1 or mentions(self.equation.written, X):  # else those rules have had their turn
            with allowance(LIMITS.step):
                explicit = (each for curve in curves for each in inverted(curve, self.solver.descend))
                self.keep_solutions(explicit, "Inverting the elliptic integral gives the general solution.")
        if not self.solved:
            self.keep_solutions(curves, _SOLVE if self.conclusion.working else text)

    def keep_transformations(self, candidates: Iterable[Transformation]) -> None:
        """The first that holds. One is enough, and none is needed beside a solution."""
        if self.solved or self.outcome.of(Transformation):
            return
        with allowance(LIMITS.step):
            if kept := next(filter(self.outcome.add, candidates), None):
                self.record(Step(f"So the equation is carried to {kept.target}."))

    def from_integrals(self, integrals: list[Expr]) -> None:
        if not integrals or self.solved:
            return
        (constant,) = fresh_constants(1, self.equation.written)
        if self.equation.order == 1:
            self.keep_quadratures(
                [Implicit(integrals[0], constant)], "Set I equal to a constant, to get the general solution."
            )
            return
        self.from_two_integrals()
        for value in sorted(integrals, key=size):
            if not self.solved:
                self.solve_reduced(Implicit(value, constant), "Set the first integral equal to a constant.")

    def from_two_integrals(self) -> None:
        if self.equation.order != 2 or len(self.outcome.first_integrals) < 2 or self.solved:
            return
        constants = fresh_constants(2, self.equation.written)
        pairs = sorted(
            zip(self.outcome.first_integrals, constants, strict=True),
            key=lambda pair: (degree(numerator(pair[0] - pair[1]), P) != 1, size(pair[0])),
        )
        text = "Eliminating the derivative between two first integrals gives the general solution."
        for (first, a), (second, b) in (pairs, pairs[::-1]):
            with allowance(LIMITS.step):
                slopes = isolate(first - a, P)
                self.keep_solutions((Implicit(normal(substitute(second, {P: p})), b) for p in slopes), text)
            if self.solved:
                return
        with allowance(LIMITS.step):
            if table := next(eliminate([value - c for value, c in pairs], (X, Y)), None):
                self.keep_solutions([Parametric(table[X], table[Y]).substitute({P: PARAMETER})], text)

    def solve_reduced(self, reduced: Implicit, text: str) -> None:
        """Go on with an equation of lower order in the same variables, which holds a new constant."""
        inner = self.solver.descend(Equation(reduced.gap), False)
        self.record(Step(text, list(reduced.sides), inner.steps))
        self.keep_solutions(inner.solutions, "With its constants renamed, that is the general solution.", isolated=True)
        self.outcome.parametric += inner.parametric
        self.keep_transformations(carrying.through(OldVariables(X, Y), inner, self.equation))
