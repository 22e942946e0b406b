"""Laurent series in a local variable s, whose coefficients are worked out when they are first needed.

A function of a series follows from its own derivative, F(u) = F(u0) + ∫F'(u)*u' ds, so each known function has one:
those of sin(u) and cos(u) feed each other. Coefficients are quotients of FLINT polynomials in the constants.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import sympy as sp
from flint import fmpq, fmpz
from sympy import Expr, Mul, Rational, S, Symbol

from odelore.algebra.budget import GaveUp, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import Fraction, sum_of, times
from odelore.algebra.functions import PIECEWISE
from odelore.algebra.nodes import construct, is_undefined, mentions, substitute
from odelore.algebra.numeric import is_finite
from odelore.notation.jet import X, order_of

Value = TypeVar("Value")
HORIZON = 120  # a series that starts with this many zeros is taken for zero
_FINEST = 24
_SLOT = Symbol("$argument")


class NoSeries(Exception):
    """The reason, in which {} stands for a `culprit`."""

    def __init__(self, reason: str, culprit: Expr = S.Zero) -> None:
        self.reason, self.culprit = reason, culprit


@dataclass(frozen=True)
class Chart:
    """x = point + s^root, or at infinity x = ±1/s^root."""

    point: Expr
    root: int = 1

    @property
    def is_infinite(self) -> bool:
        return self.point in (S.Infinity, S.NegativeInfinity)

    @property
    def offset(self) -> Expr:
        return X if self.is_infinite else X - self.point

    @property
    def base(self) -> Expr:
        """The positive quantity in whose powers the series are written."""
        return -X if self.point is S.NegativeInfinity else self.offset

    @property
    def unit(self) -> Rational:
        """s is base^unit."""
        return Rational(-1 if self.is_infinite else 1, self.root)

    def x(self, s: Expr) -> Expr:
        return sp.sign(self.point) / s**self.root if self.is_infinite else self.point + s**self.root


class Stream:
    """The coefficient of s^k is rule(k) from `start` to just before `stop`, and zero elsewhere."""

    def __init__(self, zero: Fraction, start: int, rule: Callable[[int], Fraction], stop: float = math.inf) -> None:
        self.zero, self.start, self.stop, self._rule = zero, start, stop, rule
        self._known: list[Fraction] = []

    def __getitem__(self, k: int) -> Fraction:
        if not self.start <= k < self.stop:
            return self.zero
        while len(self._known) <= k - self.start:
            spend(1)
            self._known.append(self._rule(self.start + len(self._known)))
        return self._known[k - self.start]

    def leading(self, before: float = math.inf) -> int | None:
        """The power of the first term."""
        stop = min(self.stop, before if before < math.inf else self.start + HORIZON)
        return next((k for k in range(self.start, int(stop)) if self[k]), None)

    def shifted(self, power: int) -> Stream:
        return Stream(self.zero, self.start + power, lambda k: self[k - power], self.stop + power)


class _Restart(Exception):
    def __init__(self, chart: Chart, constants: tuple[Expr, ...]) -> None:
        self.chart, self.constants = chart, constants


class Ring:
    """The series at one point. Its field is fixed, so a new constant or a finer root starts the work again."""

    def __init__(self, chart: Chart, constants: tuple[Expr, ...]) -> None:
        self.chart, self._constants = chart, constants
        self.field = Field(constants)
        self.zero, self.one = self.field(S.Zero), self.field(S.One)

    @classmethod
    def run(cls, chart: Chart, constants: Iterable[Expr], work: Callable[[Ring], Value]) -> Value:
        ring = cls(chart, tuple(constants))
        while True:
            try:
                return work(ring)
            except _Restart as restart:
                ring = cls(restart.chart, restart.constants)

    def constant(self, e: Expr | int) -> Fraction:
        e = S(e)
        if not (e.is_Rational or e in self._constants or set(Field([e]).generators) <= set(self.field.generators)):
            raise _Restart(self.chart, (*self._constants, e))
        return self.field(e)

    def refine(self, factor: int, culprit: Expr) -> None:
        if self.chart.root * factor > _FINEST:
            raise NoSeries("the roots in {} are of too high an index", culprit)
        raise _Restart(replace(self.chart, root=self.chart.root * factor), self._constants)

    def expression(self, value: Fraction) -> Expr:
        """With the denominator in factors, where those show the pattern of the terms."""
        value = self.field.simplest(value, thorough=True)
        if value.den.is_constant() or len(value.den) > 60:
            return self.field.expression(value)
        content, factors = value.den.factor()
        below = (self.field.expanded(factor) ** -int(count) for factor, count in factors)
        return Mul(self.field.expression(Fraction(value.num / content)), *below)

    def total(self, terms: Iterable[Fraction]) -> Fraction:
        found = list(terms)
        return self.field.reduce(sum_of(found)) if found else self.zero

    def dot(self, pairs: Iterable[tuple[Fraction, Fraction]]) -> Fraction:
        if not self.field.generators:
            numbers = ((a.num.leading_coefficient(), b.num.leading_coefficient()) for a, b in pairs)
            return Fraction(self.field.one * _rational_dot(numbers))
        whole, others = self.zero.num, []
        for a, b in pairs:
            if a.den.is_one() and b.den.is_one():
                whole = whole + times(a.num, b.num)
            else:
                others.append(a * b)
        return self.total([Fraction(whole), *others])

    def polynomial(self, coefficients: Sequence[Fraction], start: int = 0) -> Stream:
        return Stream(self.zero, start, lambda k: coefficients[k - start], start + len(coefficients))

    def sum(self, terms: Sequence[Stream]) -> Stream:
        start, stop = min(t.start for t in terms), max(t.stop for t in terms)
        return Stream(self.zero, start, lambda k: self.total(c for t in terms if (c := t[k])), stop)

    def product(self, a: Stream, b: Stream) -> Stream:
        def rule(k: int) -> Fraction:
            span = range(int(max(a.start, k - b.stop + 1)), int(min(a.stop, k - b.start + 1)))
            return self.dot((c, b[k - i]) for i in span if (c := a[i]))

        return Stream(self.zero, a.start + b.start, rule, a.stop + b.stop - 1)

    def derivative(self, u: Stream) -> Stream:
        """By x, at a finite point."""
        root = self.chart.root
        start = u.start - root + (u.start == 0)
        return Stream(self.zero, start, lambda k: u[k + root] * self.constant(Rational(k + root, root)), u.stop - root)


class Expander:
    """The series of expressions in x and, given its series, in y."""

    def __init__(self, ring: Ring, y: Stream | None = None) -> None:
        self.ring, self._jets, chart = ring, [] if y is None else [y], ring.chart
        if chart.is_infinite:
            x = ring.polynomial([ring.constant(sp.sign(chart.point))], -chart.root)
        else:
            x = ring.sum([ring.polynomial([ring.constant(chart.point)]), ring.polynomial([ring.one], chart.root)])
        self._known = {X: ring.polynomial([ring.one], chart.root) if chart.point == 0 else x}

    def __call__(self, e: Expr) -> Stream:
        if e not in self._known:
            self._known[e] = self._expand(e)
        return self._known[e]

    def _expand(self, e: Expr) -> Stream:
        ring = self.ring
        if not _moves(e):
            return ring.polynomial([ring.constant(e)])
        if e.is_Symbol:
            while len(self._jets) <= order_of(e):
                self._jets.append(ring.derivative(self._jets[-1]))
            return self._jets[order_of(e)]
        if e.is_Add:
            return ring.sum(list(map(self, e.args)))
        if e.is_Mul:
            first, *others = sorted(map(self, e.args), key=lambda u: u.stop - u.start)
            for other in others:
                first = ring.product(first, other)
            return first
        if e.is_Pow and e.exp.is_Integer and e.exp > 0:
            return self._whole_power(self(e.base), int(e.exp))
        if e.is_Pow:
            return self._power(e) if not _moves(e.exp) else self(sp.exp(e.exp * sp.log(e.base), evaluate=False))
        if isinstance(e, sp.tan | sp.cot | sp.sec | sp.csc | sp.tanh | sp.coth | sp.sech | sp.csch):
            field = Field([e])
            return self(field.expanded(field(e).num) * sp.Pow(field.expanded(field(e).den), -1))
        return self._function(e)

    def _whole_power(self, u: Stream, exponent: int) -> Stream:
        if exponent == 1:
            return u
        half = self._whole_power(u, exponent // 2)
        square = self.ring.product(half, half)
        return self.ring.product(square, u) if exponent % 2 else square

    def _power(self, e: Expr) -> Stream:
        """w = u^a obeys u*w' = a*u'*w."""
        ring, u = self.ring, self(e.base)
        low = u.leading()
        if low is None and e.exp.is_positive:
            return ring.polynomial([])
        if low is None or not (start := low * e.exp).is_Rational:
            raise NoSeries("{} has no expansion in powers there", e)
        if not start.is_Integer:
            ring.refine(start.q, e)
        a, first = ring.constant(e.exp), int(start)
        lead = u[low] ** int(e.exp) if e.exp.is_Integer else ring.constant(ring.expression(u[low]) ** e.exp)

        def rule(k: int) -> Fraction:
            n = k - first
            if n == 0:
                return lead
            steps = (i for i in range(1, int(min(n + 1, u.stop - low))) if u[low + i])
            terms = (((a * ring.constant(i) - ring.constant(n - i)) * u[low + i], power[k - i]) for i in steps)
            return ring.field.reduce(ring.dot(terms) / (u[low] * ring.constant(n)))

        power = Stream(ring.zero, first, rule, first + 1 if u.stop == low + 1 else math.inf)
        return power

    def _function(self, e: Expr) -> Stream:
        ring = self.ring
        inner = {n: self(arg) for n, arg in enumerate(e.args) if isinstance(arg, Expr) and _moves(arg)}
        at_point = [ring.expression(inner[n][0]) if n in inner else arg for n, arg in enumerate(e.args)]
        unbounded = any(u.leading(before=0) is not None for u in inner.values())
        value = S.NaN if unbounded or _moves(sp.Tuple(*at_point)) else _value(e.func, at_point)
        if is_undefined(value) or not is_finite(value) or (isinstance(e, PIECEWISE) and at_point[0] == 0):
            raise NoSeries("{} has no expansion in powers there", e)
        first, slopes = ring.constant(normal(value)), {}

        def rule(k: int) -> Fraction:
            if k == 0:
                return first
            pairs = []
            for n, u in inner.items():
                if n not in slopes:
                    slopes[n] = self(_slope(e, n))
                span = range(1, int(min(u.stop, k - slopes[n].start + 1)))
                pairs += [(u[i] * ring.constant(i), slopes[n][k - i]) for i in span if u[i]]
            return ring.dot(pairs) / ring.constant(k)

        return Stream(ring.zero, 0, rule)


def _rational_dot(pairs: Iterable[tuple[fmpq, fmpq]]) -> fmpq:
    """Over one denominator, which soon holds all the others. Cancelling after each term would take most of the time."""
    total, common = fmpz(0), fmpz(1)
    for a, b in pairs:
        below = a.q * b.q
        multiple, rest = divmod(common, below)
        if rest:
            missing = below // rest.gcd(below)
            total, common = total * missing, common * missing
            multiple = common // below
        total += a.p * b.p * multiple
    return fmpq(total, common)


def _moves(e: Expr) -> bool:
    return mentions(e, X) or order_of(e) >= 0


def _value(function: type, args: list[Expr]) -> Expr:
    try:
        return construct(function, args)
    except GaveUp:
        return S.NaN


def _slope(e: Expr, index: int) -> Expr:
    generic = e.func(*(_SLOT if n == index else arg for n, arg in enumerate(e.args)))
    return substitute(diff(generic, _SLOT), {_SLOT: e.args[index]})
