"""The three forms of a solution."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property

from sympy import Expr, S, Symbol

from odelore.algebra.calculus import diff, raw_power, raw_product, raw_sum
from odelore.algebra.nodes import substitute
from odelore.notation.jet import PARAMETER, X, Y


@dataclass(frozen=True)
class Curve:
    """What the forms share. Each has a point (x, y) that moves with some coordinate, and `parts` that define it."""

    @cached_property
    def parts(self) -> tuple[Expr, ...]:
        return tuple(getattr(self, field.name) for field in fields(self))

    @property
    def point(self) -> tuple[Expr, Expr]:
        raise NotImplementedError

    @property
    def sides(self) -> list[tuple[Expr, Expr]]:
        """The equations that a reader sees."""
        raise NotImplementedError

    def rate(self, e: Expr, by: Symbol) -> Expr:
        """The derivative of e on the curve: by x, or by a constant at fixed x."""
        raise NotImplementedError

    def map(self, function: Callable[[Expr], Expr]) -> Curve:
        return type(self)(*map(function, self.parts))

    def substitute(self, table: dict[Expr, Expr]) -> Curve:
        return self.map(lambda e: substitute(e, table))

    def derivatives(self, order: int) -> list[Expr]:
        """y, y', ... up to this order."""
        found = [self.point[1]]
        for _ in range(order):
            found.append(self.rate(found[-1], X))
        return found


@dataclass(frozen=True)
class Explicit(Curve):
    y: Expr

    @property
    def point(self) -> tuple[Expr, Expr]:
        return X, self.y

    @property
    def sides(self) -> list[tuple[Expr, Expr]]:
        return [(Y, self.y)]

    def rate(self, e: Expr, by: Symbol) -> Expr:
        return diff(e, by)


@dataclass(frozen=True)
class Implicit(Curve):
    lhs: Expr
    rhs: Expr = S.Zero

    @cached_property
    def gap(self) -> Expr:
        return self.lhs - self.rhs

    @property
    def point(self) -> tuple[Expr, Expr]:
        return X, Y

    @property
    def sides(self) -> list[tuple[Expr, Expr]]:
        return [(self.lhs, self.rhs)]

    def rate(self, e: Expr, by: Symbol) -> Expr:
        return _compensated(e, by, self.gap, Y)


@dataclass(frozen=True)
class Parametric(Curve):
    x: Expr
    y: Expr

    @property
    def point(self) -> tuple[Expr, Expr]:
        return self.x, self.y

    @property
    def sides(self) -> list[tuple[Expr, Expr]]:
        return [(X, self.x), (Y, self.y)]

    def rate(self, e: Expr, by: Symbol) -> Expr:
        return _compensated(e, by, self.x - X, PARAMETER)


def _compensated(e: Expr, by: Symbol, held: Expr, moving: Symbol) -> Expr:
    """The derivative of e when `moving` changes so as to keep `held` fixed."""
    speed = raw_product(S.NegativeOne, diff(held, by), raw_power(diff(held, moving), -1))
    return raw_sum(diff(e, by), raw_product(speed, diff(e, moving)))
