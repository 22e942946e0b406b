"""An equation that is carried to a linear or a Painlevé equation, as one change from the user's variables.

y = u' + u^2 + t/2 followed by u = 2*w is reported as y = 2*w' + 4*w^2 + t/2, with the equation for w.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from odelore.algebra.field import normal
from odelore.algebra.nodes import substitute
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables, OldVariables, Transformation
from odelore.model.transform import backward
from odelore.notation.jet import X, Y, coordinates, order_of
from odelore.strategy.lifting import shorter
from odelore.strategy.outcome import Outcome

IDENTITY = NewVariables(X, Y)


def targets(inner: Outcome, outer: Equation) -> list[Transformation]:
    """Where an unsolved equation leads. For a nonlinear equation, a linear one is itself worth reaching."""
    equation = inner.equation
    if inner.solutions:
        return []
    if equation.is_linear and not outer.is_linear:
        return [Transformation(equation.order, equation.phi, IDENTITY, f"a linear equation of order {equation.order}")]
    return inner.of(Transformation)


def is_transcendent(outcome: Outcome) -> bool:
    """Whether it is carried to a nonlinear standard form, beyond which there is nothing to look for."""
    return any(not Equation.explicit(t.order, t.rhs).is_linear for t in outcome.of(Transformation))


def through(change: NewVariables | OldVariables, inner: Outcome, outer: Equation) -> Iterator[Transformation]:
    """The transformations of `outer`, which the change takes to the equation of `inner`."""
    return (whole for target in targets(inner, outer) for whole in _composed(change, target))


def _composed(first: NewVariables | OldVariables, then: Transformation) -> Iterator[Transformation]:
    """The ways to write both changes as one."""
    second = then.change
    if isinstance(first, NewVariables) and max(order_of(first.t), order_of(first.u)) > 0:
        return  # to undo a reduction of order takes a quadrature
    if second == IDENTITY:
        yield replace(then, change=replace(first, equation=None))
    elif isinstance(first, NewVariables) and isinstance(second, NewVariables):
        t, u = (shorter(normal(substitute(e, {X: first.t, Y: first.u}))) for e in (second.t, second.u))
        yield replace(then, change=NewVariables(t, u))
    else:
        target = Equation.explicit(then.order, then.rhs)
        for outer in _as_old(first):
            for inner in _as_old(second):
                yield replace(then, change=_substituted(outer, inner, target))


def _as_old(change: NewVariables | OldVariables) -> Iterator[OldVariables]:
    return backward(change) if isinstance(change, NewVariables) else iter([change])


def _substituted(outer: OldVariables, inner: OldVariables, target: Equation) -> OldVariables:
    highest, values = max(order_of(outer.x), order_of(outer.y), 0), [inner.y]
    for _ in range(highest):
        values.append(normal(target.along(values[-1]) / target.along(inner.x)))
    table = dict(zip(coordinates(highest + 1), [inner.x, *values], strict=True))
    return OldVariables(*(shorter(normal(substitute(e, table))) for e in (outer.x, outer.y)))
