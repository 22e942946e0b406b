"""What is done with each kind of finding: verify it, record the step, and go on with the equation that it leaves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.isolate import isolate
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.structure import degree, numerator
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.exactness import integral_from_factor
from odelore.model.findings import (
    Conclusion,
    FirstIntegral,
    HomogeneousSolution,
    IntegratingFactor,
    NewVariables,
    OldVariables,
    Reduction,
    SingularSolution,
    Solution,
    Symmetry,
)
from odelore.model.transform import NEW_X, eliminate, forward, inverse, new_jet, transformed
from odelore.model.verification import check_first_integral
from odelore.notation.jet import PARAMETER, P, X, Y, fresh_constants, jet, order_of, total
from odelore.strategy import lifting, linear, symmetric
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import explicit_branches, polished, simplest_integral, without_constant_factor

Kind = TypeVar("Kind")
_WORK = 30_000
_MOST_SYMMETRIES_USED = 3
_DEEPEST_NESTING = 3


class Recursion(Protocol):
    def descend(self, equation: Equation) -> Outcome:
        """Solve an equation that the current one leads to."""

    def first_integral(self, equation: Equation) -> Expr | None: ...


class Pursuit:
    """Follows one conclusion as far as it goes. Its steps join the outcome as soon as they lead to something."""

    def __init__(self, solver: Recursion, outcome: Outcome, conclusion: Conclusion, wants_integrals: bool) -> None:
        self.solver, self.outcome, self.conclusion = solver, outcome, conclusion
        self.equation = outcome.equation
        self.wants_integrals = wants_integrals
        self.pending = _introduction(conclusion)

    def _of(self, kind: type[Kind]) -> list[Kind]:
        return [finding for finding in self.conclusion.findings if isinstance(finding, kind)]

    def record(self, step: Step) -> Step:
        if self.pending:
            self.outcome.families.append(self.conclusion)
        self.outcome.steps += [*self.pending, step]
        self.pending = []
        return step

    def run(self) -> None:
        self.outcome.singular_guesses += [finding.curve for finding in self._of(SingularSolution)]
        integrals = self.integrals()
        self._keep_solutions(finding.curve for finding in self._of(Solution))
        if homogeneous := [finding.y for finding in self._of(HomogeneousSolution)]:
            self._from_homogeneous(homogeneous)
        self._from_integrals(integrals)
        for finding in self.conclusion.findings:
            if isinstance(finding, NewVariables | OldVariables):
                self._change(finding)
        if symmetries := self._of(Symmetry):
            self._from_symmetries(symmetries)

    def integrals(self) -> list[Expr]:
        factors = [finding.mu for finding in self._of(IntegratingFactor)]
        return self._keep_integrals(factors, [finding.value for finding in self._of(FirstIntegral)])

    @property
    def solved(self) -> bool:
        return bool(self.outcome.solutions)

    def _keep_integrals(self, factors: Sequence[Expr], integrals: Sequence[Expr]) -> list[Expr]:
        """Verify and keep them, integrating each factor unless the integrals are given. Return the new integrals."""
        variables, found = self.equation.variables, list(integrals)
        for mu in factors if self.equation.rhs is not None else ():
            mu, proof = without_constant_factor(mu, variables), None
            with allowance(_WORK):
                value = integrals[0] if integrals else integral_from_factor(self.equation, mu)
                if value is not None and not integrals:
                    found.append(value)
                if value is not None and is_zero(diff(value, variables[-1]) - mu):
                    proof = check_first_integral(self.equation, value)
            if self.outcome.add_factor(mu, proof):
                self.record(Step("An integrating factor makes the equation a total derivative.", [("µ", mu)]))
        kept = []
        for value in found:
            with allowance(_WORK):
                simpler = simplest_integral(value, variables) if mentions(value, *variables) else value
                if (new := self.outcome.add_integral(simpler)) is not None:
                    kept.append(new)
                    self.record(Step("This first integral is constant on solutions.", [("I", new)]))
        return kept

    def _keep_solutions(self, curves: Iterable[Curve], text: str = "This gives the general solution.") -> None:
        before = len(self.outcome.solutions)
        for curve in curves:
            if max(map(nesting, curve.parts)) > _DEEPEST_NESTING:
                continue
            with allowance(3 * _WORK):
                if not sum(map(self.outcome.add_solution, explicit_branches(self.equation, curve))):
                    _ = self.outcome.add_solution(polished(self.equation, curve)) or self.outcome.add_solution(curve)
        if new := list(self.outcome.solutions)[before:]:
            self.record(Step(text, [side for curve in new for side in curve.sides]))
            self.outcome.on_progress(self.outcome)

    def _from_homogeneous(self, candidates: list[Expr]) -> None:
        equation = self.equation
        basis = linear.independent_solutions(equation, candidates)
        if not basis or self.solved:
            return
        self.record(Step("These solve the homogeneous equation.", [(f"y{n + 1}", y) for n, y in enumerate(basis)]))
        if equation.order == 2 and self.wants_integrals:
            with allowance(_WORK):
                for y in basis:
                    mu, value = linear.first_integral(equation, y)
                    if (kept := self.outcome.add_integral(value)) is not None:
                        self.outcome.add_factor(mu, self.outcome.first_integrals[kept])
        if len(basis) == 1 and equation.order == 2:
            basis.append(linear.second_solution(equation, basis[0]))
            self.record(Step("Reduction of order gives a second one.", [("y2", basis[1])]))
        if len(basis) < equation.order:
            self._change(NewVariables(X, normal(total(Y / basis[0]))))
            return
        particular = linear.particular_solution(equation, basis)
        if particular != 0:
            self.record(Step("Variation of parameters gives a particular solution.", [("yp", particular)]))
        constants = fresh_constants(equation.order, equation.written)
        curve = Explicit(Add(particular, *(c * y for c, y in zip(constants, basis, strict=True))))
        if self.outcome.add_solution(curve):
            self.record(Step("Superposition gives the general solution.", list(curve.sides)))

    def _from_integrals(self, integrals: list[Expr]) -> None:
        if not integrals or self.solved:
            return
        (constant,) = fresh_constants(1, self.equation.written)
        if self.equation.order == 1:
            self._keep_solutions([Implicit(integrals[0], constant)])
            return
        self._from_two_integrals()
        for value in sorted(integrals, key=size):
            if not self.solved:
                self._solve_reduced(Implicit(value, constant), "Set the first integral equal to a constant.")

    def _from_two_integrals(self) -> None:
        if self.equation.order != 2 or len(self.outcome.first_integrals) < 2 or self.solved:
            return
        constants = fresh_constants(2, self.equation.written)
        pairs = sorted(
            zip(self.outcome.first_integrals, constants, strict=True),
            key=lambda pair: (degree(numerator(pair[0] - pair[1]), P) != 1, size(pair[0])),
        )
        text = "Eliminating the derivative between two first integrals gives the general solution."
        for (first, a), (second, b) in (pairs, pairs[::-1]):
            with allowance(_WORK):
                slopes = () if self.solved else isolate(first - a, P)
                self._keep_solutions((Implicit(normal(substitute(second, {P: p})), b) for p in slopes), text)
        with allowance(_WORK):
            for table in () if self.solved else eliminate([value - c for value, c in pairs], (X, Y)):
                self._keep_solutions([Parametric(table[X], table[Y]).substitute({P: PARAMETER})], text)
                break

    def _solve_reduced(self, reduced: Implicit, text: str) -> None:
        """Go on with an equation of lower order in the same variables, which holds a new constant."""
        inner = self.solver.descend(Equation(reduced.gap))
        self.record(Step(text, list(reduced.sides), inner.steps))
        self._keep_solutions(inner.solutions)
        self.outcome.parametric += inner.parametric

    def _change(self, change: NewVariables | OldVariables) -> None:
        if self.solved:
            return
        equation = None
        with allowance(_WORK):
            equation = transformed(self.equation, change)
        if equation is None:
            return
        lowers = isinstance(change, NewVariables) and equation.order < self.equation.order
        step = _describe(change, equation)
        if lowers and isinstance(change, NewVariables) and self.equation.order == 2 and equation.branches:
            before = self.outcome.claims
            self.outcome.add_reduction(Reduction(change.t, change.u, equation.branches[0].phi))
            step = self.record(step) if self.outcome.claims > before else step
        inner = self.solver.descend(equation)
        if not (inner.solutions or inner.first_integrals or inner.reductions):
            return
        step.inner = inner.steps
        if not any(known is step for known in self.outcome.steps):
            self.record(step)
        integrals = self._lift_claims(inner, change)
        if lowers and isinstance(change, NewVariables):
            self._lift_reduced(inner, change)
        else:
            self._lift_curves(inner, change)
        if not inner.solutions or isinstance(change, OldVariables):
            self._from_integrals(integrals if self.equation.order == 1 or len(integrals) > 1 else [])

    def _lift_claims(self, inner: Outcome, change: NewVariables | OldVariables) -> list[Expr]:
        """First integrals and reductions in the new variables are such in the old ones."""
        integrals = []
        with allowance(_WORK):
            new = change if isinstance(change, NewVariables) else inverse(change)
            if new is None or not (self.wants_integrals or not inner.solutions):
                return []
            table = forward(new, inner.equation.order)
            for value in inner.first_integrals:
                value = simplest_integral(lifting.shorter(substitute(value, table)), self.equation.variables)
                integrals.append(self.outcome.add_integral(value))
            for reduction in inner.reductions if self.equation.order == 2 else ():
                u, v = (normal(substitute(e, table)) for e in (reduction.u, reduction.v))
                self.outcome.add_reduction(replace(reduction, u=u, v=v))
        return [value for value in integrals if value is not None]

    def _lift_curves(self, inner: Outcome, change: NewVariables | OldVariables) -> None:
        images = (image for curve in inner.solutions for image in lifting.image(curve, change))
        curves = (curve for image in images for curve in lifting.without_surplus(self.equation, image))
        self._keep_solutions(curves, "In the original variables, this is the general solution.")
        if inner.parametric or not all(isinstance(curve, Explicit) for curve in self.outcome.solutions):
            with allowance(_WORK / 5):
                sources = inner.parametric or inner.solutions
                self.outcome.parametric += [p for curve in sources for p in lifting.parametric_image(curve, change)]

    def _lift_reduced(self, inner: Outcome, change: NewVariables) -> None:
        """A solution in the new variables is a first-order equation in the old ones."""
        for curve in inner.solutions:
            if (reduced := lifting.relation(curve, change)) is not None:
                self._solve_reduced(reduced, "In the original variables, this is an equation of first order.")
        if not self.solved:
            curves = inner.parametric or [p for curve in inner.solutions for p in lifting.parametrised(curve)]
            for curve in curves:
                self._follow_parameter(curve, change)

    def _follow_parameter(self, curve: Parametric, change: NewVariables) -> None:
        """With t and u known in terms of a parameter, dy = y' dx is an equation for the one variable that is left."""
        for table in eliminate([change.t - curve.x, change.u - curve.y], (X, Y, P)):
            free = X if X not in table else Y
            if P not in table or free in table:
                continue
            x, y, p = (substitute(table.get(v, v), {PARAMETER: X, free: Y}) for v in (X, Y, P))
            equation = Equation(normal(total(y) - p * total(x)))
            if equation.order != 1:
                continue
            inner = self.solver.descend(equation)
            images = (image for each in inner.solutions for image in lifting.parametric_image(each, OldVariables(x, y)))
            self._keep_solutions(images, "Integrating dy = y' dx along the parameter gives the general solution.")
            return

    def _from_symmetries(self, candidates: list[Symmetry]) -> None:
        equation = self.equation
        symmetries = [symmetry for symmetry in candidates if self.outcome.add_symmetry(symmetry)]
        if not symmetries or self.solved or equation.rhs is None:
            return
        formulas = [pair for s in symmetries for pair in (("xi", s.xi), ("eta", s.eta))]
        self.record(Step("The equation is invariant under each generator xi ∂x + eta ∂y.", list(formulas)))
        if equation.order == 1:
            for s in sorted(symmetries, key=lambda s: size(s.xi) + size(s.eta))[:_MOST_SYMMETRIES_USED]:
                if not self.solved:
                    self._from_integrals(self._keep_integrals([normal(1 / (s.eta - s.xi * equation.phi))], []))
                self._reduce_by(s)
            return
        if equation.order == 2:
            self._from_several_symmetries(symmetries)
        for symmetry in () if self.solved else symmetric.in_order_of_use(symmetries)[:_MOST_SYMMETRIES_USED]:
            self._reduce_by(symmetry)
        for mu in symmetric.factors_from_pairs(equation, symmetries) if equation.order == 2 else ():
            if not self.solved:
                self._from_integrals(self._keep_integrals([mu], []))

    def _from_several_symmetries(self, symmetries: list[Symmetry]) -> None:
        for change in symmetric.linearising_coordinates(symmetries):
            self._change(change)
            if self.solved:
                return
        known = list(self.outcome.first_integrals)
        moved = [symmetric.moved_integral(self.equation, s, value) for value in known for s in symmetries]
        self._keep_integrals([], [*moved, *symmetric.integrals_without_quadrature(self.equation, symmetries)])
        self._from_two_integrals()

    def _reduce_by(self, symmetry: Symmetry) -> None:
        change = None
        with allowance(_WORK):
            change = None if self.solved else symmetric.canonical_coordinates(symmetry, self.solver.first_integral)
        if change is not None:
            self._change(change)


def _introduction(conclusion: Conclusion) -> list[Step]:
    text = f"{conclusion.title}: {conclusion.form}" if conclusion.form else conclusion.title
    steps = [Step(text, list(conclusion.bindings.items()))]
    return steps + [Step("These conditions hold: " + "; ".join(conclusion.conditions))] * bool(conclusion.conditions)


def _describe(change: NewVariables | OldVariables, equation: Equation) -> Step:
    renaming: dict[Expr, Symbol] = {X: NEW_X} | {jet(k): new_jet(k) for k in range(equation.order + 2)}
    left, right = (equation.written, S.Zero) if equation.rhs is None else (equation.top, equation.rhs)
    result = (substitute(left, renaming), substitute(right, renaming))
    if isinstance(change, NewVariables):
        definitions, variable = [(NEW_X, change.t), (new_jet(0), change.u)], change.t
    else:
        definitions, variable = [(X, substitute(change.x, renaming)), (Y, substitute(change.y, renaming))], change.x
    lowers = isinstance(change, NewVariables) and max(order_of(change.t), order_of(change.u)) > 0
    text = "A change of variables lowers the order." if lowers else "Change the variables."
    return Step(text, [*definitions[variable == X :], result], variable=variable)
