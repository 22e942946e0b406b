"""The equation that a change of variables leads to.

With D the derivative along solutions, u' = D(u)/D(t), and so on; x, y, y' are then eliminated. For example, t = y and
u = y' turn y'' = y*y' into u' = t.
"""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, Mul, Symbol

from odelore.algebra.budget import allowance, cached
from odelore.algebra.calculus import diff, over, plug
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.numeric import depends, is_zero, is_zero_somewhere
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import degree, factors_in, numerator, without
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables, OldVariables
from odelore.notation.jet import P, X, Y, coordinates, jet, order_of, total

NEW_X = Symbol("$new")


def new_jet(order: int) -> Symbol:
    return Symbol(f"$new{order}")


def transformed(equation: Equation, change: NewVariables | OldVariables) -> Equation | None:
    """The equation in the new variables, or None if the old ones do not drop out."""
    if isinstance(change, OldVariables):
        return change.equation or _pull_back(equation, change)
    if change.equation is not None:
        return change.equation if _leads_to(equation, change, change.equation) else None
    drop = max(order_of(change.t), order_of(change.u), 0)
    order = equation.order - drop
    if order < 1:
        return None
    if equation.rhs is None:
        return _push_forward_implicit(equation, change, order)
    speed, values = normal(equation.along(change.t)), [change.u]
    for _ in range(order):
        values.append(normal(equation.along(values[-1]) / speed))
    for table in _inverses([change.t, *values[:-1]], equation.variables):
        if (rhs := _in_new_variables(values[-1], table, equation.variables, order)) is not None:
            return Equation.explicit(order, rhs)
    old = birational(equation, change)
    return None if old is None else old.equation


@cached
def birational(equation: Equation, change: NewVariables) -> OldVariables | None:
    """The inverse of u = U(x, y, y') for a second-order equation, if u' is a Möbius function of y at fixed u.

    Such a Miura transformation keeps the order: u = y' + y^2 + x/2 for Painlevé II has u' = 2*u*y + alpha + 1/2.
    """
    u, du = new_jet(0), new_jet(1)
    if equation.order != 2 or change.t != X or degree(change.u, P) != 1:
        return None
    (slope,) = isolate(change.u - u, P)
    rate = normal(substitute(equation.along(change.u), {P: slope}))
    if degree(numerator(rate - du), Y) != 1:
        return None
    (y,) = isolate(numerator(rate - du), Y)
    rhs = substitute(normal(diff(rate, X) + du * diff(rate, u) + slope * diff(rate, Y)), {Y: y})
    y, rhs = (substitute(e, {u: Y, du: P}) for e in (y, rhs))
    return OldVariables(X, y, Equation.explicit(2, rhs))


def _leads_to(equation: Equation, change: NewVariables, new: Equation) -> bool:
    speed, values = equation.along(change.t), [change.u]
    for _ in range(new.order):
        values.append(over(equation.along(values[-1]), speed))
    return is_zero_somewhere(plug(new.written, dict(zip(coordinates(new.order + 1), [change.t, *values], strict=True))))


def forward(change: NewVariables, order: int) -> dict[Expr, Expr]:
    """The new x, y, y', ..., below this order, in terms of the old ones."""
    values = [change.t, change.u]
    for _ in range(order - 1):
        values.append(normal(total(values[-1]) / total(change.t)))
    return dict(zip(coordinates(order), values, strict=True))


def backward(change: NewVariables) -> Iterator[OldVariables]:
    """The inverses of a point transformation."""
    for table in _inverses([change.t, change.u], (X, Y)):
        yield OldVariables(*(substitute(table[v], {NEW_X: X, new_jet(0): Y}) for v in (X, Y)))


def inverse(change: OldVariables) -> NewVariables | None:
    """The inverse of a point transformation."""
    if max(order_of(change.x), order_of(change.y)) < 1:
        for other in backward(NewVariables(change.x, change.y)):
            return NewVariables(other.x, other.y)
    return None


def _inverses(definitions: list[Expr], old: tuple[Symbol, ...]) -> Iterator[dict[Expr, Expr]]:
    new = [NEW_X, *map(new_jet, range(len(definitions) - 1))]
    return eliminate([value - symbol for value, symbol in zip(definitions, new, strict=True)], old)


def eliminate(equations: list[Expr], unknowns: tuple[Symbol, ...]) -> Iterator[dict[Expr, Expr]]:
    """Solve each equation for one of the unknowns: the simplest equation first, and linear unknowns first."""
    if not equations:
        yield {}
        return
    equation = min(equations, key=lambda e: (sum(mentions(e, u) for u in unknowns), size(e)))
    candidates = [u for u in reversed(unknowns) if mentions(equation, u)]
    for unknown in sorted(candidates, key=lambda u: degree(numerator(equation), u) != 1):
        for value in isolate(equation, unknown):
            rest = [loosen(substitute(e, {unknown: value})) for e in equations if e is not equation]
            for table in eliminate(rest, tuple(u for u in unknowns if u != unknown)):
                yield table | {unknown: loosen(substitute(value, table))}


def _in_new_variables(e: Expr, table: dict[Expr, Expr], old: tuple[Symbol, ...], order: int) -> Expr | None:
    with allowance():
        e = substitute(e, table)
        e = without(_loosened(e, old), *old)
        if e is not None:
            return substitute(
                e, dict(zip([NEW_X, *map(new_jet, range(order + 1))], coordinates(order + 1), strict=True))
            )
    return None


def _loosened(e: Expr, old: tuple[Symbol, ...]) -> Expr:
    plain, loose = normal(e), loosen(e)
    return loose if size(loose) < size(plain) or mentions(plain, *old) else plain


def _push_forward_implicit(equation: Equation, change: NewVariables, order: int) -> Equation | None:
    old = coordinates(equation.order + 1)
    for table in _inverses(list(forward(change, order + 1).values()), old):
        written = Mul(*factors_in(loosen(substitute(equation.core, table)), new_jet(order)))
        if (written := _in_new_variables(written, {}, old, order)) is not None and order_of(written) == order:
            return Equation(written)
    return None


def _pull_back(equation: Equation, change: OldVariables) -> Equation | None:
    speed, values = normal(total(change.x)), [change.y]
    if is_zero(speed):
        return None
    for _ in range(equation.order):
        values.append(normal(total(values[-1]) / speed))
    table = dict(zip(coordinates(equation.order + 1), [change.x, *values], strict=True))
    result = _loosened(substitute(equation.core, table), ())
    top = jet(max(order_of(result), 0))
    if top == Y or not depends(result, top):
        return None
    new = Equation(Mul(*factors_in(result, top)))
    return new if new.rhs is None else Equation.explicit(new.order, new.rhs)
