"""Following a change of variables: solve the new equation, and carry what is found back."""

from __future__ import annotations

import itertools
from dataclasses import replace

from sympy import Expr, S, Symbol

from odelore.algebra.budget import allowance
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
from odelore.strategy.integrals import integrals_of_solution
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import simplest_integral
from odelore.strategy.pursuit import WORK, Pursuit


def follow_change(pursuit: Pursuit, change: NewVariables | OldVariables) -> None:
    if pursuit.solved:
        return
    equation = None
    with allowance(WORK):
        equation = transformed(pursuit.equation, change)
    if equation is None:
        return
    lowers = isinstance(change, NewVariables) and equation.order < pursuit.equation.order
    step = _describe(change, equation, lowers)
    if lowers and isinstance(change, NewVariables) and pursuit.equation.order == 2 and equation.branches:
        before = pursuit.outcome.claims
        pursuit.outcome.add_reduction(Reduction(change.t, change.u, equation.branches[0].phi))
        if pursuit.outcome.claims > before:
            pursuit.record(step)
    inner = pursuit.solver.descend(equation)
    carried = not lowers and carrying.targets(inner, pursuit.equation)
    if not (inner.solutions or inner.first_integrals or inner.reductions or carried):
        return
    step.inner = inner.steps
    with pursuit.tentatively(step):
        _lift(pursuit, inner, change)


def _lift(pursuit: Pursuit, inner: Outcome, change: NewVariables | OldVariables) -> None:
    integrals = _lift_claims(pursuit, inner, change)
    if isinstance(change, NewVariables) and inner.equation.order < pursuit.equation.order:
        _lift_reduced(pursuit, inner, change)
    else:
        if isinstance(change, NewVariables) and order_of(change.u) > 0:
            change = birational(pursuit.equation, change) or change
        _lift_curves(pursuit, inner, change)
        pursuit.keep_transformations(carrying.through(change, inner, pursuit.equation))
    determined = pursuit.equation.order == 1 or len(integrals) > 1
    if determined and (not inner.solutions or isinstance(change, OldVariables)):
        pursuit.from_integrals(integrals)


def follow_to_standard_form(pursuit: Pursuit, rhs: Expr) -> None:
    """The equation has this right side as it stands, or after the conclusion's rescaling."""
    change, order = pursuit.conclusion.rescaling or carrying.IDENTITY, pursuit.equation.order
    if change != carrying.IDENTITY:
        pursuit.pending.append(_describe(change, Equation.explicit(order, rhs), False))
    pursuit.keep_transformations([Transformation(order, rhs, change, pursuit.conclusion.title)])


def _lift_claims(pursuit: Pursuit, inner: Outcome, change: NewVariables | OldVariables) -> list[Expr]:
    """First integrals and reductions in the new variables are such in the old ones."""
    integrals = []
    with allowance(WORK):
        new = change if isinstance(change, NewVariables) else inverse(change)
        if new is None or not (pursuit.wants_integrals or not inner.solutions):
            return []
        table = forward(new, inner.equation.order)
        if order_of(new.u) > 0 and inner.equation.order == pursuit.equation.order:
            table[P] = normal(pursuit.equation.along(new.u))
        for value in inner.first_integrals:
            value = simplest_integral(lifting.shorter(substitute(value, table)), pursuit.equation.variables)
            integrals.append(pursuit.outcome.add_integral(value))
        if pursuit.equation.order == 2:
            for reduction in inner.reductions:
                u, v = (normal(substitute(e, table)) for e in (reduction.u, reduction.v))
                pursuit.outcome.add_reduction(replace(reduction, u=u, v=v))
    return [value for value in integrals if value is not None]


def _lift_curves(pursuit: Pursuit, inner: Outcome, change: NewVariables | OldVariables) -> None:
    images = (image for curve in inner.solutions for image in lifting.image(curve, change))
    curves = (curve for image in images for curve in lifting.without_surplus(pursuit.equation, image))
    pursuit.keep_solutions(curves, "In the original variables, this is the general solution.")
    if inner.parametric or not all(isinstance(curve, Explicit) for curve in pursuit.outcome.solutions):
        with allowance(WORK / 5):
            sources = inner.parametric or inner.solutions
            pursuit.outcome.parametric += [p for curve in sources for p in lifting.parametric_image(curve, change)]


def _lift_reduced(pursuit: Pursuit, inner: Outcome, change: NewVariables) -> None:
    """A solution in the new variables is a first-order equation in the old ones."""
    implicit = any(isinstance(curve, Implicit) for curve in inner.solutions)
    if implicit and inner.equation.order == 1 and not inner.first_integrals:
        # That equation may be beyond solving, but its constant is a first integral.
        with allowance(WORK / 5):
            constants = itertools.islice(integrals_of_solution(inner), 1)
            pursuit.keep_integrals([], [substitute(value, {X: change.t, Y: change.u}) for value in constants])
        pursuit.from_two_integrals()
        if pursuit.solved:
            return
    for curve in inner.solutions:
        if (reduced := lifting.relation(curve, change)) is not None:
            pursuit.solve_reduced(reduced, "In the original variables, this is an equation of first order.")
    if not pursuit.solved:
        curves = inner.parametric or [p for curve in inner.solutions for p in lifting.parametrised(curve)]
        for curve in curves:
            _follow_parameter(pursuit, curve, change)


def _follow_parameter(pursuit: Pursuit, curve: Parametric, change: NewVariables) -> None:
    """With t and u known in terms of a parameter, dy = y' dx is an equation for the one variable that is left."""
    for table in eliminate([change.t - curve.x, change.u - curve.y], (X, Y, P)):
        free = X if X not in table else Y
        if P not in table or free in table:
            continue
        x, y, p = (substitute(table.get(v, v), {PARAMETER: X, free: Y}) for v in (X, Y, P))
        equation = Equation(normal(total(y) - p * total(x)))
        if equation.order != 1:
            continue
        inner = pursuit.solver.descend(equation)
        images = (image for each in inner.solutions for image in lifting.parametric_image(each, OldVariables(x, y)))
        pursuit.keep_solutions(images, "Integrating dy = y' dx along the parameter gives the general solution.")
        return


def _describe(change: NewVariables | OldVariables, equation: Equation, lowers: bool) -> Step:
    renaming: dict[Expr, Symbol] = {X: NEW_X} | {jet(k): new_jet(k) for k in range(equation.order + 2)}
    left, right = (equation.written, S.Zero) if equation.rhs is None else (equation.top, equation.rhs)
    result = (substitute(left, renaming), substitute(right, renaming))
    if isinstance(change, NewVariables):
        definitions, variable = [(NEW_X, change.t), (new_jet(0), change.u)], change.t
    else:
        definitions, variable = [(X, substitute(change.x, renaming)), (Y, substitute(change.y, renaming))], change.x
    text = "A change of variables lowers the order." if lowers else "Change the variables."
    if variable == X:
        del definitions[0]
    return Step(text, [*definitions, result], variable=variable)
