"""A problem as it is posed, and the forms of its answer."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import sympy as sp
from flint import acb
from sympy import Expr, S, Symbol

from odelore.algebra.nodes import ordered, substitute, symbols_of
from odelore.algebra.numeric import Point, is_zero
from odelore.model.curves import Curve
from odelore.model.equation import Equation
from odelore.notation.conditions import Condition, value_at
from odelore.notation.jet import X, jet
from odelore.strategy.outcome import Outcome

INDEX = Symbol("$n", integer=True)  # numbers the eigenvalues
REVERSED = {sp.Gt: sp.Lt, sp.Lt: sp.Gt}
Table = dict[Expr, Expr]
Values = Mapping[Expr, float]


class Guide:
    """Numbers for the parameters, by which signs and branches are chosen. It notes each sign that it was asked for.

    The verifier later finds out which of the `choices` matter. The `needs` always do.
    """

    def __init__(self, values: Values) -> None:
        self.take(values)
        self.choices: dict[Expr, None] = {}  # each was positive
        self.needs: dict[Expr, None] = {}

    def take(self, values: Values) -> None:
        self.values = values
        self.point = Point(0, {symbol: acb(value) for symbol, value in values.items()})

    def __call__(self, e: Expr) -> complex:
        if e.is_infinite and e.is_Number:
            return math.copysign(math.inf, e)
        value = self.point(e)
        return complex(value.real) if value.imag.contains(0) else complex(value) if value.is_finite() else math.nan

    def sign(self, e: Expr, needed: bool = False) -> int:
        """Of the real part; 0 if that vanishes, or has no value."""
        value = self.point(e)
        sign = 1 if value.real > 0 else -1 if value.real < 0 else 0
        if sign and symbols_of(e) and value.imag.contains(0):
            (self.needs if needed else self.choices)[sign * e] = None
        return sign

    def nearest_integer(self, e: Expr) -> int:
        value = self(e).real
        whole = math.ceil(value - 0.5) if math.isfinite(value) else 0
        self.sign(e - whole + S.Half)
        self.sign(whole + S.Half - e)
        return whole

    def is_real(self, e: Expr) -> bool:
        value = self.point(e)
        return bool(value.is_finite() and value.imag.contains(0))


@dataclass(frozen=True)
class Statement:
    """`solved` gives what the strategy knows of any equation, such as one that this leads to."""

    equation: Equation
    conditions: tuple[Condition, ...]
    solved: Callable[[Equation], Outcome]
    guide: Guide = field(default_factory=lambda: Guide({}))

    @cached_property
    def parameters(self) -> list[Symbol]:
        parts = [self.equation.written, *(part for condition in self.conditions for part in condition.parts)]
        return ordered({s for part in parts for s in symbols_of(part) if not s.name.startswith(("$x", "$y"))})

    @cached_property
    def points(self) -> list[Expr]:
        return list(dict.fromkeys(term.point for condition in self.conditions for term in condition.terms))

    @cached_property
    def finite_points(self) -> list[Expr]:
        return [point for point in self.points if point not in (S.Infinity, S.NegativeInfinity)]

    def given_at(self, point: Expr) -> Table:
        """x and those of y, y', ... that the conditions give outright."""
        simple = (c for c in self.conditions if len(c.terms) == 1 and c.terms[0].point == point)
        return {X: point} | {jet(c.terms[0].order): c.value for c in simple if c.value is not None}

    @cached_property
    def start(self) -> Table | None:
        """A full set of initial values, if the conditions hold one."""
        tables = map(self.given_at, self.finite_points)
        return next((table for table in tables if all(v in table for v in self.equation.variables)), None)

    def from_start(self, equation: Equation, start: Table) -> Statement:
        conditions = tuple(value_at(k, start[X], start[jet(k)]) for k in range(equation.order + 1) if jet(k) in start)
        return replace(self, equation=equation, conditions=conditions)

    def substitute(self, table: Table) -> Statement:
        conditions = tuple(condition.map(lambda e: substitute(e, table)) for condition in self.conditions)
        return replace(self, equation=Equation(substitute(self.equation.written, table)), conditions=conditions)

    def side_at(self, point: Expr) -> int:
        """The side of the point on which the problem lies."""
        others = [self.guide(other).real for other in self.points if other != point]
        here = self.guide(point).real
        return -1 if here == math.inf or (others and max(others) < here) else 1


class Particular(NamedTuple):
    """A solution that meets the conditions, and holds on its domain."""

    curve: Curve
    domain: Any
    how: Literal["exact", "numerical"]
    period: Expr | None = None


@dataclass
class Answer:
    """What holds `when` the parameters meet some relations. The first answer to a problem is the generic one."""

    when: list[Any] = field(default_factory=list)
    solutions: list[Curve] = field(default_factory=list)
    particular: list[Particular] = field(default_factory=list)
    constraints: list[Expr] = field(default_factory=list)  # each is zero
    roots: list[list[tuple[Expr, Expr]]] = field(default_factory=list)  # of the constraints, or of a relation
    exceptions: list[Expr] = field(default_factory=list)  # where one is zero, the problem must be solved afresh
    general_when: list[Any] = field(default_factory=list)  # what the general solution needs besides
    notes: list[str] = field(default_factory=list)


def equal(a: Expr, b: Expr) -> bool:
    return a == b or (a.is_finite is not False and b.is_finite is not False and is_zero(a - b))


def relation(kind: Any, e: Expr) -> Any:
    """e compared with zero, as in n != -1, a > pi or b^2 < 4*c."""
    if e.is_Mul and len(e.args) == 2 and e.args[0] == -1 and e.args[1].is_Add:
        e = sp.Add(*(-term for term in e.args[1].args))
    terms = sp.Add.make_args(e)
    moving = [term for term in terms if symbols_of(term)]
    if len(moving) == 1:
        scale, left = moving[0].as_coeff_Mul()
        return (kind if scale > 0 else REVERSED.get(kind, kind))(left, (moving[0] - e) / scale, evaluate=False)
    right = -sp.Add(*(term for term in terms if term.could_extract_minus_sign()))
    left = e + right
    if left == 0 or (right != 0 and sp.default_sort_key(right) > sp.default_sort_key(left) and left.args):
        return REVERSED.get(kind, kind)(right, left, evaluate=False)
    return kind(left, right, evaluate=False)
