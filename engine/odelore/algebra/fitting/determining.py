"""The differential equations that a value V must satisfy to equal a template, whatever the template's functions are.

A vector field D with D(w) = 0 removes F(w) from V = K + M*F(w), and leaves D((V - K)/M) = 0. Each function is removed
in turn. For V = y/x*F(y/x^k) this gives x*V_x + k*y*V_y = (k - 1)*V, which refuses most values at once, and is linear
in k for the others.
"""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import acb, acb_mat
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, GaveUp, allowance, cached, unmetered
from odelore.algebra.calculus import diff, minus, over, plug, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.fitting.templates import collect_calls, name_of, stand_ins, wildcards
from odelore.algebra.nodes import arbitrary, calls_of, mentions, name_and_orders, size, substitute
from odelore.algebra.numeric import Point, is_zero, precise, sample
from odelore.algebra.structure import collect, numerator, split_factor

_VALUE = "$value"
_MOST_COLUMNS = 24
VectorField = dict[Symbol, Expr]


@dataclass(frozen=True)
class DeterminingEquation:
    """The sum of key * coefficient is zero. The keys hold the unknown constants, and the coefficients hold V."""

    terms: tuple[tuple[Expr, Expr], ...]
    variables: tuple[Symbol, ...]

    def for_value(self, value: Expr) -> tuple[Expr, Expr] | None:
        """A template in the constants and what it must equal, or None if no constants can satisfy the equation."""
        table = {call: _derivative(value, call) for _, c in self.terms for call in _values_in(c)}
        terms = {key: plug(c, table) for key, c in self.terms}
        if not any(mentions(key, *self.variables) for key in terms) and are_unrelated(
            [*terms.values()], self.variables
        ):
            return None
        known = terms.pop(S.One, S.Zero)
        return normal(raw_sum(*(raw_product(key, c) for key, c in terms.items()))), raw_product(S.NegativeOne, known)


def _values_in(e: Expr) -> list[Expr]:
    return [call for call in calls_of(e) if name_of(call) == _VALUE]


def _derivative(value: Expr, call: Expr) -> Expr:
    return diff(value, *(v for v, n in zip(call.args, name_and_orders(call)[1], strict=True) for _ in range(n)))


@cached
def _nearby(index: int, variables: tuple[Symbol, ...]) -> Point:
    """Points that differ in the variables alone, so that the parameters are the same at each."""
    start = sample(0)
    return start.moved({v: start(v) * acb(1 + (index * (2 * n + 3)) ** 2 % 101 / 512) for n, v in enumerate(variables)})


@precise
def are_unrelated(functions: Sequence[Expr], variables: tuple[Symbol, ...]) -> bool:
    """Whether the functions are certainly linearly independent over the constants."""
    if len(functions) > _MOST_COLUMNS:
        return False
    points = (_nearby(n, variables) if n else sample(0) for n in range(len(functions)))
    determinant = acb_mat([[point(f) for f in functions] for point in points]).det()
    return bool(determinant.is_finite() and not determinant.contains(0))


@functools.lru_cache(maxsize=4096)
def determining_equations(
    template: Expr, variables: tuple[Symbol, ...], constants: tuple[Symbol, ...]
) -> tuple[DeterminingEquation, ...]:
    """Necessary conditions, the shortest first. There are none if the functions cannot be removed."""
    own = tuple(v for v in variables if mentions(template, v))
    with unmetered(), allowance(LIMITS.step):
        found = sorted(dict.fromkeys(_eliminated(minus(arbitrary(_VALUE, own), template), own)), key=size)
        return tuple(DeterminingEquation(tuple(collect(e, *constants).items()), variables) for e in found)
    return ()


def _eliminated(e: Expr, variables: tuple[Symbol, ...]) -> Iterator[Expr]:
    e = _essential(numerator(e))
    if not _values_in(e):
        return
    if not (calls := wildcards(e)):
        yield e
        return
    parts = list(collect_calls(e, calls[:1]).values())
    if len(parts) != 2:
        raise GaveUp("a function stands in the template with several powers")
    for field in annihilators(calls[0].args, variables) or ():
        yield from _eliminated(along(field, over(*parts)), variables)


def _essential(e: Expr) -> Expr:
    """The factors that hold V. The others, such as x^k, are not zero."""
    symbols = stand_ins(_values_in(e))
    inside = split_factor(plug(e, symbols), *symbols.values())[1]
    return substitute(inside, {symbol: call for call, symbol in symbols.items()})


def along(field: VectorField, e: Expr) -> Expr:
    return raw_sum(*(raw_product(component, diff(e, v)) for v, component in field.items()))


def annihilators(arguments: Sequence[Expr], variables: Sequence[Symbol]) -> list[VectorField] | None:
    """A basis of the vector fields along which the arguments are constant. None if they are not independent."""
    fields: list[VectorField] = [{v: S.One} for v in variables]
    for argument in arguments:
        rates = [along(field, argument) for field in fields]
        moving = [n for n, rate in enumerate(rates) if not is_zero(rate)]
        if not moving:
            return None
        pivot, speed = fields.pop(moving[-1]), rates.pop(moving[-1])
        fields = [
            {v: normal(field.get(v, S.Zero) - pivot.get(v, S.Zero) * normal(over(rate, speed))) for v in field | pivot}
            for field, rate in zip(fields, rates, strict=True)
        ]
    return fields
