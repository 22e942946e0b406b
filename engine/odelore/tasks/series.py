"""The `series` task: Taylor's, Frobenius's or formal series beside one point."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Add, Expr, S, Symbol

from odelore.algebra.calculus import diff, minus
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.structure import split_factor
from odelore.errors import InputError
from odelore.expansions import frobenius, taylor
from odelore.expansions.streams import Chart, NoSeries
from odelore.expansions.sums import Solution, holds_to_order
from odelore.linear.operators import Operator
from odelore.linear.places import THETA
from odelore.model.equation import Equation
from odelore.notation.jet import X, fresh_constants, order_of
from odelore.notation.names import Names
from odelore.notation.printing import plain
from odelore.notation.reader import read_expression, with_names_of
from odelore.output.series import Expansion, Series
from odelore.tasks import export
from odelore.tasks.problem import Problem, Request

MOST_TERMS = 1000
_MOST_BITS = 14_000  # Python prints no integer that is much longer
_INFINITIES = {"oo": S.Infinity, "inf": S.Infinity, "infinity": S.Infinity, "∞": S.Infinity}
Values = Mapping[int, Expr | None]  # of the derivatives, by order; None for one that is only bounded


def series(ode: Any, func: Any = None, at: Any = None, terms: int = 6, ics: Any = None) -> Series:
    if isinstance(terms, bool) or not isinstance(terms, int | sp.Integer) or not 1 <= terms <= MOST_TERMS:
        raise InputError(f"terms must be a whole number from 1 to {MOST_TERMS}, and it is {str(terms)[:40]}")
    problem = Problem(Request(ode, func, steps=False))
    problem.pose(ics)
    point, values = _place(problem, at)
    names = with_names_of(problem.names, point, *(v for v in values.values() if v is not None))
    bare = export.bare_result(problem.reading, names, problem.conditions, export.claims_of(problem.outcome))
    result = Series(
        bare.equation, names.func, names.export(point), "ordinary", (), bare.ics, notes=problem.reading.notes
    )
    try:
        expand = _linear if problem.equation.is_linear else _nonlinear
        return expand(result, names, problem.equation, point, values, int(terms))
    except NoSeries as error:
        reason = error.reason.format(plain(names.export(error.culprit), names.func))
    except (ZeroDivisionError, RecursionError):
        reason = "a function in the equation is singular there"
    raise InputError(f"no series at {names.variable} = {plain(result.point)}: {reason}")


def _place(problem: Problem, at: Any) -> tuple[Expr, Values]:
    """The point, which is that of the conditions if there are any, and the values there."""
    points = [] if at is None else [_read_point(at, problem.names)]
    values: dict[int, Expr | None] = {}
    for terms, value in problem.conditions:
        if len(terms) > 1:
            raise InputError("each condition of a series must give one value; solve takes any linear conditions")
        _, order, point = terms[0]
        points.append(point)
        if len(set(points)) > 1:
            raise InputError("the conditions of a series must all be at its point; solve takes boundary conditions")
        if values.setdefault(order, value) != value:
            raise InputError("the conditions give one derivative two values")
    if values and Chart(points[0]).is_infinite:
        raise InputError("a series at infinity takes no conditions")
    if any(v is not None and v.is_infinite for v in values.values()):
        raise InputError("the conditions of a series must have finite values")
    return points[0] if points else S.Zero, values


def _read_point(at: Any, names: Names) -> Expr:
    text = str(at).strip().lower()
    if text.lstrip("+-") in _INFINITIES:
        return S.NegativeInfinity if text.startswith("-") else S.Infinity
    point = read_expression(at, names)
    if mentions(point, X) or order_of(point) >= 0:
        raise InputError(f"the point of a series must be a constant, and {at} is not")
    return point


def _expansions(names: Names, chart: Chart, pieces: Sequence[tuple[Expr, Solution]]) -> tuple[Expansion, ...]:
    base = names.export(chart.base)
    return tuple(
        Expansion(
            names.export(constant * s.factor(chart.base)),
            tuple((names.export(s.terms[p]), base**p) for p in sorted(s.terms, key=abs)),
            base**s.order,
        )
        for constant, solution in pieces
        for s in solution
    )


def _verify(equation: Expr, solution: Solution, chart: Chart) -> None:
    numbers = (number for s in solution for c in s.terms.values() for number in c.atoms(sp.Rational))
    if any(max(abs(number.p), number.q).bit_length() > _MOST_BITS for number in numbers):
        raise InputError("the coefficients grow beyond 4000 digits; ask for fewer terms")
    if solution and not holds_to_order(equation, solution, chart):
        raise NoSeries("the one that was found could not be verified")


def _linear(result: Series, names: Names, equation: Equation, point: Expr, values: Values, terms: int) -> Series:
    operator = Operator.of(equation.coefficients)
    local = frobenius.expand(operator, equation.forcing, point, max(terms, max(values, default=0) + 1))
    if values and local.kind == "irregular singular":
        raise NoSeries("conditions cannot be applied at an irregular singular point")
    constants = fresh_constants(equation.order, equation.written)
    pieces = frobenius.fitted(local, values, constants)
    for constant, solution in pieces:
        _verify(equation.core if constant == 1 else minus(equation.top, operator.rhs), solution, local.chart)
    result = replace(result, kind=local.kind, expansions=(_expansions(names, local.chart, pieces),))
    if local.kind == "irregular singular":
        return replace(result, notes=(*result.notes, "the series are asymptotic, and in general diverge"))
    r, n, a = (Symbol(_unused(names, letters)) for letters in ("rsp", "nkm", "acb"))
    if local.kind != "ordinary":
        indicial = substitute(split_factor(local.indicial, THETA)[1], {THETA: r})
        equality = export.equation(names, sp.factor(indicial), S.Zero)
        result = replace(result, indicial_equation=equality, exponents=tuple(map(names.export, local.exponents)))
        if any(not normal(e - local.exponents[0]).is_number for e in local.exponents):
            result = replace(result, notes=(*result.notes, "the exponents are taken not to differ by a whole number"))
    if not local.recurrence:
        return result
    start, coefficient = S.Zero if local.kind == "ordinary" else r, sp.Function(a.name)
    scale = -1 if looks_negative(diff(local.indicial, *[THETA] * equation.order)) else 1
    powers = (start + (n - lag) * local.chart.unit for lag in itertools.count())
    factors = (substitute(p / scale, {THETA: power}) for p, power in zip(local.recurrence, powers, strict=False))
    total = Add(*(names.export(sp.factor(f)) * coefficient(n - lag) for lag, f in enumerate(factors)))
    general_term = coefficient(n) * names.export(local.chart.base) ** (start + n * local.chart.unit)
    return replace(result, general_term=general_term, recurrence=sp.Eq(total, 0, evaluate=False))


def _unused(names: Names, letters: str) -> str:
    numbered = (f"{letters[0]}{n}" for n in itertools.count(1))
    return next(name for name in itertools.chain(letters, numbered) if name not in names.taken)


def _nonlinear(result: Series, names: Names, equation: Equation, point: Expr, values: Values, terms: int) -> Series:
    if Chart(point).is_infinite:
        raise NoSeries("a nonlinear equation needs a finite point")
    given = {k: value for k, value in values.items() if value is not None}
    constants = fresh_constants(2 * equation.order, equation.written)
    missing = [k for k in range(equation.order) if k not in given]
    seed = _seed(given | dict(zip(missing, constants, strict=False)))
    is_ordinary = taylor.is_ordinary(equation.rhs, point, {k: seed[k] for k in range(equation.order)})
    if is_ordinary:
        seeds: list[taylor.Seed] = [seed]
        written = equation.core
    else:
        # At a singular point the equation itself decides which of the derivatives are free.
        if equation.rhs is not None:
            missing = [k for k in missing if k == 0]
        seed, written = _seed(given | dict(zip(missing, constants, strict=False))), equation.written
        seeds = list(taylor.starts(written, point, seed))
    found, failure = [], NoSeries(taylor.NONE_FOUND)
    for start in seeds:
        try:
            chart, total = taylor.expand(written, point, start, terms, constants[len(missing) :])
            _verify(written, (total,), chart)
            found.append(_expansions(names, chart, [(S.One, (total,))]))
        except NoSeries as error:
            failure = error
    if not found:
        raise failure
    result = replace(result, expansions=tuple(found))
    if is_ordinary or (equation.rhs is None and all(len(start) == equation.order + 1 for start in seeds)):
        return result
    note = "at a singular point there may be other solutions, which have no series in powers"
    return replace(result, kind="singular", notes=(*result.notes, note))


def _seed(derivatives: Mapping[int, Expr]) -> dict[int, Expr]:
    return {k: value / math.factorial(k) for k, value in derivatives.items()}
