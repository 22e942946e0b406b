"""Following a change of variables: solve the new equation, and carry what is found back."""

from __future__ import annotations

import itertools
from dataclasses import replace

from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import substitute
from odelore.model.curves import Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.findings import (
    NewVariables,
    OldVariables,
    Reduction,
    Transformation,
)
from odelore.model.transform import NEW_X, birational, eliminate, forward, inverse, new_jet, transformed
from odelore.notation.jet import PARAMETER, P, X, Y, jet, order_of, total
from odelore.strategy import carrying, lifting
from odelore.strategy.derivation import Derivation
from odelore.strategy.integrals import integrals_of_solution, simplest_integral
from odelore.strategy.outcome import Outcome, Step


def follow_change(derivation: Derivation, change: NewVariables | OldVariables) -> None:
    if derivation.solved:
        return
    equation = None
    with allowance(LIMITS.step):
        equation = transformed(derivation.equation, change)
    if equation is None:
        return
    lowers = isinstance(change, NewVariables) and equation.order < derivation.equation.order
    step = _describe(change, equation, lowers)
    if lowers and isinstance(change, NewVariables) and derivation.equation.order == 2 and equation.branches:
        before = derivation.outcome.claims
        derivation.outcome.add_reduction(Reduction(change.t, change.u, equation.branches[0].phi))
        if derivation.outcome.claims > before:
            derivation.record(step)
    inner = derivation.solver.descend(equation)
    carried = not lowers and carrying.targets(inner, derivation.equation)
    if not (inner.solutions or inner.first_integrals or inner.of(Reduction) or carried):
        return
    step.inner = inner.steps
    with derivation.tentatively(step):
        _lift(derivation, inner, change)


def _lift(derivation: Derivation, inner: Outcome, change: NewVariables | OldVariables) -> None:
    integrals = _lift_claims(derivation, inner, change)
    if isinstance(change, NewVariables) and inner.equation.order < derivation.equation.order:
        _lift_reduced(derivation, inner, change)
    else:
        if isinstance(change, NewVariables) and order_of(change.u) > 0:
            change = birational(derivation.equation, change) or change
        _lift_curves(derivation, inner, change)
        derivation.keep_transformations(carrying.through(change, inner, derivation.equation))
    determined = derivation.equation.order == 1 or len(integrals) > 1
    if determined and (not inner.solutions or isinstance(change, OldVariables)):
        derivation.from_integrals(integrals)


def follow_to_standard_form(derivation: Derivation, rhs: Expr) -> None:
    """The equation has this right side as it stands, or after the conclusion's rescaling."""
    change, order = derivation.conclusion.rescaling or carrying.IDENTITY, derivation.equation.order
    if change != carrying.IDENTITY:
        derivation.pending.append(_describe(change, Equation.explicit(order, rhs), False))
    derivation.keep_transformations([Transformation(order, rhs, change, derivation.conclusion.title)])


def _lift_claims(derivation: Derivation, inner: Outcome, change: NewVariables | OldVariables) -> list[Expr]:
    """First integrals and reductions in the new variables are such in the old ones."""
    integrals = []
    with allowance(LIMITS.step):
        new = change if isinstance(change, NewVariables) else inverse(change)
        if new is None or not (derivation.wants_integrals or not inner.solutions):
            return []
        table = forward(new, inner.equation.order)
        if order_of(new.u) > 0 and inner.equation.order == derivation.equation.order:
            table[P] = normal(derivation.equation.along(new.u))
        for value in inner.first_integrals:
            value = simplest_integral(lifting.shorter(substitute(value, table)), derivation.equation.variables)
            integrals.append(derivation.outcome.add_integral(value))
        if derivation.equation.order == 2:
            for reduction in inner.of(Reduction):
                u, v = (normal(substitute(e, table)) for e in (reduction.u, reduction.v))
                derivation.outcome.add_reduction(replace(reduction, u=u, v=v))
    return [value for value in integrals if value is not None]


def _lift_curves(derivation: Derivation, inner: Outcome, change: NewVariables | OldVariables) -> None:
    images = (image for curve in inner.solutions for image in lifting.image(curve, change))
    curves = (curve for image in images for curve in lifting.without_surplus(derivation.equation, image))
    derivation.keep_solutions(curves, "Go back to y and x, to get the general solution.")
    if inner.parametric or not all(isinstance(curve, Explicit) for curve in derivation.outcome.solutions):
        with allowance(LIMITS.rewriting):
            sources = inner.parametric or inner.solutions
            derivation.outcome.parametric += [p for curve in sources for p in lifting.parametric_image(curve, change)]


def _lift_reduced(derivation: Derivation, inner: Outcome, change: NewVariables) -> None:
    """A solution in the new variables is a first-order equation in the old ones."""
    implicit = any(isinstance(curve, Implicit) for curve in inner.solutions)
    if implicit and inner.equation.order == 1 and not inner.first_integrals:
        # That equation may be beyond solving, but its constant is a first integral.
        with allowance(LIMITS.rewriting):
            constants = itertools.islice(integrals_of_solution(inner), 1)
            derivation.keep_integrals([], [substitute(value, {X: change.t, Y: change.u}) for value in constants])
        derivation.from_two_integrals()
        if derivation.solved:
            return
    for curve in inner.solutions:
        if (reduced := lifting.relation(curve, change)) is not None:
            derivation.solve_reduced(reduced, "Go back to y and x, which leaves an equation of lower order.")
    if not derivation.solved:
        curves = inner.parametric or [p for curve in inner.solutions for p in lifting.parametrised(curve)]
        for curve in curves:
            _follow_parameter(derivation, curve, change)


def _follow_parameter(derivation: Derivation, curve: Parametric, change: NewVariables) -> None:
    """With t and u known in terms of a parameter, dy = y' dx is an equation for the one variable that is left."""
    for table in eliminate([change.t - curve.x, change.u - curve.y], (X, Y, P)):
        free = X if X not in table else Y
        if P not in table or free in table:
            continue
        x, y, p = (substitute(table.get(v, v), {PARAMETER: X, free: Y}) for v in (X, Y, P))
        equation = Equation(normal(total(y) - p * total(x)))
        if equation.order != 1:
            continue
        inner = derivation.solver.descend(equation)
        images = (image for each in inner.solutions for image in lifting.parametric_image(each, OldVariables(x, y)))
        derivation.keep_solutions(images, "Integrating dy = y' dx along the parameter gives the general solution.")
        return


def _describe(change: NewVariables | OldVariables, equation: Equation, lowers: bool) -> Step:
    renaming: dict[Expr, Symbol] = {X: NEW_X} | {jet(k): new_jet(k) for k in range(equation.order + 2)}
    left, right = (equation.written, S.Zero) if equation.rhs is None else (equation.top, equation.rhs)
    result = (substitute(left, renaming), substitute(right, renaming))
    if isinstance(change, NewVariables):
        definitions, variable = [(NEW_X, change.t), (new_jet(0), change.u)], change.t
    else:
        definitions, variable = [(X, substitute(change.x, renaming)), (Y, substitute(change.y, renaming))], change.x
    text = "In the new variables, the order is lower." if lowers else "Write the equation in the new variables."
    if variable == X:
        del definitions[0]
    return Step(text, [*definitions, result], variable=variable, kind="change")
