"""Carrying curves back through a change of variables."""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, S

from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, size, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import factors_in
from odelore.algebra.tidy import merge_powers, tidy
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables, OldVariables
from odelore.model.transform import backward, inverse
from odelore.model.verification import own_constants, residual_on
from odelore.notation.jet import PARAMETER, P, X, Y, jet, order_of


def relation(curve: Curve, change: NewVariables) -> Implicit | None:
    """The curve's equation with the definitions of the new variables put in."""
    if isinstance(curve, Parametric):
        return None
    table = {X: change.t, Y: change.u}
    return Implicit(*(shorter(substitute(side, table)) for side in curve.sides[0]))


def shorter(e: Expr) -> Expr:
    """e, or its loosened form where substituting has left something like log(exp(x))."""
    nested = any(kernels_of(arg) for kernel in kernels_of(e) for arg in kernel.args)
    return min(e, loosen(e), key=size) if nested else e


def parametrised(curve: Curve) -> Iterator[Parametric]:
    """The curve with x or y as its parameter, where it can be solved for the other."""
    if isinstance(curve, Parametric):
        yield curve
    elif isinstance(curve, Explicit):
        yield Parametric(PARAMETER, substitute(curve.y, {X: PARAMETER}))
    elif isinstance(curve, Implicit):
        if heights := isolate(curve.gap, Y):
            yield from (Parametric(PARAMETER, substitute(y, {X: PARAMETER})) for y in heights)
        else:
            yield from (Parametric(substitute(x, {Y: PARAMETER}), PARAMETER) for x in isolate(curve.gap, X))


def parametric_image(curve: Curve, change: NewVariables | OldVariables) -> Iterator[Parametric]:
    """The curve in the old variables, by way of a parameter."""
    for old in [change] if isinstance(change, OldVariables) else list(backward(change))[:1]:
        for each in parametrised(curve):
            derivatives = each.derivatives(max(order_of(old.x), order_of(old.y), 0))
            table = {X: each.x} | {
                jet(k): merge_powers(value) if k == 0 else normal(value) for k, value in enumerate(derivatives)
            }
            yield Parametric(*(shorter(substitute(e, table)) for e in (old.x, old.y)))


def image(curve: Curve, change: NewVariables | OldVariables) -> list[Curve]:
    """The curve in the old variables, after a change that does not lower the order."""
    if isinstance(change, NewVariables) and isinstance(curve, Explicit) and change.t == X and change.u.is_Pow:
        known = Y - change.u.base
        if change.u.exp == -1 and not mentions(known, Y, P):  # y = y1 + 1/u keeps its known solution apart
            return [Explicit(known + tidy(1 / curve.y))]
    new = change if isinstance(change, NewVariables) else None if isinstance(curve, Explicit) else inverse(change)
    if new is not None and (implicit := relation(curve, new)) is not None:
        return [implicit]
    curves = list(parametric_image(curve, change))
    return [Explicit(substitute(c.y, {PARAMETER: X})) if c.x == PARAMETER else c for c in curves]


def without_surplus(equation: Equation, curve: Curve) -> Iterator[Curve]:
    """A change that raises the order leaves one constant too many: the equation fixes it, or it is a mere scale."""
    constants = own_constants(equation, curve)
    if len(constants) <= equation.order:
        yield curve
        return
    residual = residual_on(equation, curve.point[0], curve.derivatives(equation.order))
    if is_zero(residual):
        yield curve.substitute({constants[0]: S.One})
        return
    for factor in factors_in(residual, *constants):
        options = (isolate(factor, c) for c in constants)
        solved = [(c, values) for c, values in zip(constants, options, strict=True) if values]
        if solved and not mentions(factor, X, Y, PARAMETER):
            constant, values = min(solved, key=lambda pair: sum(map(size, pair[1])))
            yield from (curve.substitute({constant: value}) for value in values)
