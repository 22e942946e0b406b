"""Unknown functions of one argument each, from identities that hold in several variables.

With µ = f(x)*y + g(x)*y', the condition that µ*(y'' - Φ) is exact splits by y and y' into linear differential equations
for f and g. These are far too many, so elimination leaves one of low order, or none with a solution but zero.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import GaveUp
from odelore.algebra.calculus import diff, plug
from odelore.algebra.field import normal
from odelore.algebra.fitting.fit import Unknowns, new_coordinates
from odelore.algebra.fitting.templates import apply, collect_calls, is_derivative, name_of, wildcards
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import arbitrary, calls_of, name_and_orders, ordered, size, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.structure import collect, numerator

# The coefficient of each derivative of each function: (the function's number, the order) → coefficient.
Row = dict[tuple[int, int], Expr]
# The solutions of u^(n) = c0*u + c1*u' + ..., given the c and their variable.
Basis = Callable[[list[Expr], Symbol], Sequence[Expr]]
_CONSTANT = "$!constant"  # multiplies the terms without an unknown function; it comes first by name


def determine(e: Expr, equations: Sequence[Expr], variables: tuple[Symbol, ...], basis: Basis) -> Iterator[Expr]:
    """The values of e for the functions that make the equations zero.

    The functions have one argument and enter linearly, or they have different arguments and are multiplied.
    """
    if not (calls := _unknowns(e)):
        yield from [e] if all(map(is_zero, equations)) else []
        return
    arguments = ordered({normal(arg) for call in calls for arg in call.args})
    if any(len(call.args) > 1 for call in calls) or (change := new_coordinates(arguments, variables)) is None:
        raise GaveUp("each unknown function must have one argument")
    names, inverse = change
    e, *equations = (normal(substitute(each, inverse)) for each in (e, *equations))
    others = [v for v in variables if v not in inverse and v not in names.values()]
    split = ordered({c for each in equations for c in collect(numerator(loosen(each)), *others).values()})
    if len(arguments) == 1:
        found = _by_elimination(e, split, names[arguments[0]], basis)
    else:
        found = _by_rates(e, split, (*names.values(), *others), basis)
    yield from (normal(substitute(value, {name: argument for argument, name in names.items()})) for value in found)


def _unknowns(e: Expr) -> list[Expr]:
    return [call for call in calls_of(e) if name_of(call).startswith("$")]


def _with_functions(e: Expr, values: dict[str, Expr]) -> Expr:
    calls = (call for call in _unknowns(e) if name_of(call) in values)
    return plug(e, {c: apply(c, values[name_of(c)], c.args, name_and_orders(c)[1]) for c in calls})


def _by_rates(e: Expr, equations: list[Expr], variables: tuple[Symbol, ...], basis: Basis) -> Iterator[Expr]:
    """For f(x)*g(y), an equation of first order is linear in f'/f and g'/g, and is fitted as a template."""
    rates = {name_of(call): arbitrary(f"?{name_of(call)}", call.args) for call in _unknowns(e)}
    for equation in equations:
        calls = _unknowns(equation)
        if any(name_and_orders(call)[1][0] > 1 for call in calls):
            continue
        template = normal(plug(equation, {c: rates[name_of(c)] if is_derivative(c) else S.One for c in calls}))
        known = plug(template, dict.fromkeys(wildcards(template), S.Zero))
        for binding in Unknowns(variables, ()).fit_all([(normal(template - known), -known)], {}):
            if binding:
                values = {name_of(call)[1:]: exp_integral(rate, *call.args) for call, rate in binding.items()}
                rest = [_with_functions(each, values) for each in equations]
                yield from determine(normal(_with_functions(e, values)), rest, variables, basis)
                return


def _by_elimination(e: Expr, equations: list[Expr], variable: Symbol, basis: Basis) -> Iterator[Expr]:
    names = [_CONSTANT, *sorted({name_of(call) for call in _unknowns(e)})]
    is_affine = S.One in collect_calls(e, _unknowns(e))
    rows = [_row(equation, names) for equation in equations]
    leaders = _triangular([{(0, int(is_affine)): S.One}, *rows], variable)
    for first in [0] if is_affine else range(1, len(names)):
        for start in _homogeneous_solutions(leaders.get(first), first, variable, basis):
            values = [*[S.Zero] * first, start]
            while len(values) < len(names) and (more := _next(leaders.get(len(values)), values, variable)) is not None:
                values.append(more)
            if len(values) == len(names):
                yield _with_functions(e, dict(zip(names, values, strict=True)))


def _row(equation: Expr, names: list[str]) -> Row:
    calls, row = _unknowns(equation), {}
    for key, coefficient in collect_calls(equation, calls).items():
        if key != 1 and key not in calls:
            raise GaveUp("the unknown functions do not enter linearly")
        row[(0, 0) if key == 1 else (names.index(name_of(key)), name_and_orders(key)[1][0])] = coefficient
    return row


def _triangular(rows: list[Row], variable: Symbol) -> dict[int, Row]:
    """For each function, its equation of lowest order that holds no later function, with the leading coefficient 1."""
    leaders: dict[int, Row] = {}
    while rows:
        rows.sort(key=lambda row: (max(row, default=(0, 0)), sum(map(size, row.values()))))
        if row := _reduced(rows.pop(0), leaders, variable):
            lead = max(row)
            if lead[0] in leaders:
                rows.append(leaders[lead[0]])
            leaders[lead[0]] = {term: normal(c / row[lead]) for term, c in row.items()}
    return leaders


def _reduced(row: Row, leaders: dict[int, Row], variable: Symbol) -> Row:
    while True:
        row = {term: c for term, c in row.items() if not is_zero(c)}
        reducible = [term for term in row if term[0] in leaders and term >= max(leaders[term[0]])]
        if not reducible:
            return row
        term = max(reducible)
        other = leaders[term[0]]
        while max(other) < term:
            other = _derivative(other, variable)
        row = {t: normal(row.get(t, S.Zero) - row[term] * other.get(t, S.Zero)) for t in row | other}


def _derivative(row: Row, variable: Symbol) -> Row:
    raised = {(function, order + 1): c for (function, order), c in row.items()}
    return {t: normal(diff(row.get(t, S.Zero), variable)) + raised.get(t, S.Zero) for t in row | raised}


def _homogeneous_solutions(row: Row | None, function: int, variable: Symbol, basis: Basis) -> Sequence[Expr]:
    if row is None:
        return [S.One]
    lower = [-row.get((function, k), S.Zero) for k in range(max(row)[1])]
    if len(lower) < 2:
        return [exp_integral(rate, variable) for rate in lower]
    return basis(lower, variable)


def _next(row: Row | None, values: list[Expr], variable: Symbol) -> Expr | None:
    """One value for the next function, where its equation is algebraic or of first order, or is solved by zero."""
    if row is None:
        return S.Zero
    function, order = max(row)
    forcing = normal(-Add(*(c * normal(diff(values[f], *[variable] * k)) for (f, k), c in row.items() if f < function)))
    if order == 0 or forcing == 0:
        return forcing
    if order > 1:
        return None
    weight = exp_integral(-row.get((function, 0), S.Zero), variable)
    return weight * integrate(normal(forcing / weight), variable)
