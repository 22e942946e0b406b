"""The plain symbols that stand for x, y, y', ... inside the engine. Their names cannot be typed, so nothing clashes."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence

from sympy import Expr, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff, minus, raw_product, raw_sum
from odelore.algebra.nodes import symbols_of

X = Symbol("$x")
PARAMETER = Symbol("$t")  # of a parametric curve


@functools.cache
def jet(order: int) -> Symbol:
    return Symbol(f"$y{order}")


@functools.cache
def constant(number: int) -> Symbol:
    """A constant of integration."""
    return Symbol(f"$C{number}")


Y, P = jet(0), jet(1)


def coordinates(order: int) -> tuple[Symbol, ...]:
    """x, y, ..., up to but not including the derivative of this order."""
    return (X, *map(jet, range(order)))


@cached
def _numbers(e: Expr, prefix: str) -> list[int]:
    return sorted(int(s.name[2:]) for s in symbols_of(e) if s.name.startswith(prefix) and s.name[2:].isdigit())


def order_of(e: Expr) -> int:
    """The order of the highest derivative: 0 for y alone, and -1 without y."""
    return max(_numbers(e, "$y"), default=-1)


def constants_of(*expressions: Expr) -> list[Symbol]:
    return [constant(n) for n in sorted({n for e in expressions for n in _numbers(e, "$C")})]


def fresh_constants(count: int, *expressions: Expr) -> list[Symbol]:
    """Constants that come after all of those in the expressions."""
    last = max((n for e in expressions for n in _numbers(e, "$C")), default=0)
    return [constant(last + n + 1) for n in range(count)]


def total(e: Expr) -> Expr:
    """The total derivative by x."""
    return raw_sum(diff(e, X), *(raw_product(jet(k + 1), diff(e, jet(k))) for k in _numbers(e, "$y")))


def prolongation(xi: Expr, eta: Expr, derivatives: Sequence[Expr], rate: Callable[[Expr], Expr] = total) -> list[Expr]:
    """How y, y', y'', ... move under xi ∂x + eta ∂y: each is D(the last) - (that derivative)*D(xi), with D the rate."""
    moves, slope = [eta], rate(xi)
    for derivative in derivatives:
        moves.append(minus(rate(moves[-1]), raw_product(derivative, slope)))
    return moves


def prolonged(e: Expr, xi: Expr, eta: Expr) -> Expr:
    """The prolongation of the generator, applied to e."""
    variables = coordinates(max(order_of(e), 0) + 1)
    moves = (xi, *prolongation(xi, eta, variables[2:]))
    return raw_sum(*(raw_product(move, diff(e, v)) for move, v in zip(moves, variables, strict=True)))
