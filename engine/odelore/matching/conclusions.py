"""From a rule's evaluated conclusions to findings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from sympy import Expr

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.structure import cleaned, degree
from odelore.algebra.tidy import merge_powers
from odelore.matching.clauses import Sides
from odelore.matching.evaluation import Environment
from odelore.matching.match import Claim, ParticularSolution
from odelore.model.ansatz import factors_of_shape, is_shape, symmetries_of_shape
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation, swap
from odelore.model.findings import (
    Finding,
    FirstIntegral,
    HomogeneousSolution,
    IntegratingFactor,
    NewVariables,
    OldVariables,
    SingularSolution,
    Solution,
    Symmetry,
    Working,
)
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.jet import PARAMETER, P, X, Y, jet, order_of

_HIGHEST_NEW_ORDER = 6
_KINDS: dict[str, Callable[..., Finding]] = {
    "integrating_factor": IntegratingFactor,
    "first_integral": FirstIntegral,
    "homogeneous_solution": HomogeneousSolution,
    "solution": Solution,
    "singular_solution": SingularSolution,
}
_EVIDENCE = ("integrating_factor", "symmetry", "particular_solution")


def claims(environment: Environment, evidence_only: bool) -> tuple[Environment, list[Claim]] | None:
    """What the clause concludes, or None if it asks for a symmetry or factor of a shape that the equation has not."""
    equation, found, last = environment.context.equation, [], environment
    for key, makers in _makers(environment, evidence_only).items():
        for number, make in enumerate(makers):
            results = list(last.each(make))
            last = results[0][0] if len(results) == 1 else last
            for source, finding in results:
                members = _members(equation, finding) if is_shape(finding) else [finding]
                if not members:
                    return None
                found += [Claim(member, environment.clause, key, number, source.chosen) for member in members]
    return last, found


def consequences(finding: Finding, equation: Equation) -> list[Finding]:
    """The finding, and for a particular solution the step that it opens."""
    if not (isinstance(finding, ParticularSolution) and isinstance(finding.curve, Explicit)) or equation.rhs is None:
        return [finding]
    known = finding.curve.y
    if equation.is_linear and equation.forcing == 0:
        return [HomogeneousSolution(known)]
    is_riccati = equation.order == 1 and degree(equation.rhs, Y) == 2
    return [finding, NewVariables(X, 1 / (Y - known) if is_riccati else Y - known)]


def _members(equation: Equation, shape: Finding) -> list[Symmetry] | list[IntegratingFactor]:
    if isinstance(shape, Symmetry):
        return symmetries_of_shape(equation, shape)
    assert isinstance(shape, IntegratingFactor)
    return factors_of_shape(equation, shape)


def _makers(environment: Environment, evidence_only: bool) -> dict[str, list[Callable[[Environment], Finding]]]:
    conclusions, variables = environment.clause.conclusions, environment.context.variables

    def simple(kind: Callable[..., Finding], *templates: Expr) -> Callable[[Environment], Finding]:
        finish = merge_powers if kind in (FirstIntegral, HomogeneousSolution) else lambda e: cleaned(e, *variables)
        return lambda evaluate: kind(*(finish(evaluate(template)) for template in templates))

    def curve(kind: Callable[[Curve], Finding], sides: Sides) -> Callable[[Environment], Finding]:
        return lambda evaluate: kind(_curve([_both(pair, evaluate) for pair in sides]))

    def change(evaluate: Environment) -> Finding:
        return _change({key: merge_powers(evaluate(e)) for key, e in conclusions.change.items()})

    makers = {key: [simple(_KINDS[key], e) for e in each] for key, each in conclusions.formulas.items()}
    makers |= {key: [curve(_KINDS[key], sides) for sides in each] for key, each in conclusions.curves.items()}
    makers["symmetry"] = [simple(Symmetry, *conclusions.symmetry)] if conclusions.symmetry else []
    makers["particular_solution"] = [curve(ParticularSolution, [(Y, e)]) for e in conclusions.particular_solutions]
    makers["change"] = [change] if conclusions.change else []
    return {key: makers[key] for key in _EVIDENCE} | ({} if evidence_only else makers)


def working(environments: Sequence[Environment]) -> list[Working]:
    """The steps of a rule, then of its case. A formula appears once for each value of a name that has several."""
    found = []
    for environment in environments:
        for text, templates in environment.clause.steps:
            formulas: list[tuple[Expr, Expr]] = []
            for sides in templates:
                with allowance(LIMITS.operation):
                    formulas += [pair for _, pair in environment.each(partial(_both, sides))]
            if formulas or not templates:
                found.append(Working(text, list(dict.fromkeys(formulas))))
    return found


def _both(sides: tuple[Expr, Expr], evaluate: Environment) -> tuple[Expr, Expr]:
    return merge_powers(evaluate(sides[0])), merge_powers(evaluate(sides[1]))


def _curve(sides: Sides) -> Curve:
    if len(sides) == 2:
        return Parametric(sides[0][1], sides[1][1]).substitute({NEW_X: PARAMETER})
    ((left, right),) = sides
    return Explicit(right) if left == Y and not mentions(right, Y) else Implicit(left, right)


def _change(parts: dict[str, Expr]) -> NewVariables | OldVariables:
    renaming = {NEW_X: X} | {new_jet(k): jet(k) for k in range(_HIGHEST_NEW_ORDER + 1)}
    if "t" in parts:
        stated = Equation(substitute(parts["equation"], renaming)) if "equation" in parts else None
        return NewVariables(parts["t"], parts["u"], stated)
    # Bound functions are written in the old variables, which the change itself defines.
    x = substitute(parts["x"], {Y: parts["y"]})
    y = substitute(parts["y"], {X: x})
    equation = None
    if "equation" in parts:
        equation = Equation(substitute(substitute(parts["equation"], {X: x, Y: y}), renaming))
        if order_of(equation.written) < 1:
            raise ZeroDivisionError
    return OldVariables(substitute(x, renaming), substitute(y, renaming), equation)


def swapped_back(finding: Finding, swapped: Equation) -> Finding:
    """A finding about x as a function of y, as one about y as a function of x."""
    if isinstance(finding, IntegratingFactor):
        weight = swap(swapped.phi) if swapped.order == 1 else 1 / P**2
        return IntegratingFactor(normal(swap(finding.mu) * weight))
    if isinstance(finding, FirstIntegral):
        return FirstIntegral(merge_powers(swap(finding.value)))
    if isinstance(finding, Symmetry):
        return Symmetry(swap(finding.eta), swap(finding.xi))
    return NewVariables(Y, X)
