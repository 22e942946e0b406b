"""How a function behaves at a singular point or at infinity, as a sum of terms c·exp(g)·t^e·log(t)^k for t → 0+.

For example, exp(-k*x)/x at x = t is 1/t - k + ..., and at x = 1/t it is the one term exp(-k/t)·t. Special functions
enter by the leading behaviour in their table, so the result is a guide, and what follows from it is verified.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import sympy as sp
from flint import acb
from sympy import Add, Expr, I, Mul, S, Symbol, gamma

from odelore.algebra.budget import GaveUp, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import HYPERBOLIC, KNOWN, PIECEWISE, TRIGONOMETRIC
from odelore.algebra.nodes import Primitive, is_undefined, mentions, substitute
from odelore.algebra.numeric import is_zero
from odelore.notation.jet import X
from odelore.problems.statement import Guide

_T = Symbol("$small", positive=True)
_DEPTH = 5  # powers of t that are kept beyond the leading one
_MOST_TERMS = 24


class Scale(NamedTuple):
    """exp(growth)·t^power·log(t)^logs."""

    growth: Expr = S.Zero
    power: Expr = S.Zero
    logs: int = 0


Series = dict[Scale, Expr]
CONSTANT = Scale()
_QUOTIENTS = ((1, 0), (0, 1), (1, -1), (-1, 1), (0, -1), (-1, 0))  # powers of the sine and the cosine


class Behaviour(NamedTuple):
    """The limit, if the coefficients of the terms that have none all vanish."""

    limit: Expr
    unbounded: Series
    oscillating: Series


def behaviour(e: Expr, point: Expr, side: int, guide: Guide) -> Behaviour:
    x = (1 if point is S.Infinity else -1) / _T if point.is_infinite else point + side * _T
    expansion = _Expansion(x, guide)
    series = expansion.of(e)
    trends = {scale: expansion.trend(scale) for scale in series if scale != CONSTANT}
    for scale in list(trends)[:1]:
        expansion.note_choice(scale)
    unbounded, oscillating = ({s: series[s] for s in trends if trends[s] == trend} for trend in (1, 0))
    return Behaviour(series.get(CONSTANT, S.Zero), unbounded, oscillating)


class _Expansion:
    def __init__(self, x: Expr, guide: Guide) -> None:
        self.x, self.guide = x, guide
        self._near = guide.point.moved({_T: acb(2.0**-14)})
        self._known: dict[Expr, Series] = {}

    def rank(self, scale: Scale) -> tuple[float, float, int]:
        """Larger for the more dominant."""
        growth = self._near(scale.growth).real
        return 0 if growth.contains(0) else float(growth), -round(self.guide(scale.power).real, 12), scale.logs

    def trend(self, scale: Scale) -> int:
        """1 if it grows, -1 if it decays, and 0 if it does neither."""
        growth, power, logs = self.rank(scale)
        decisive = growth or power or logs
        return (decisive > 0) - (decisive < 0)

    def note_choice(self, scale: Scale) -> None:
        """To drop a term because it grows is a choice that no later check could question."""
        decider = scale.power
        if self.rank(scale)[0]:
            leading = max(Add.make_args(scale.growth), key=lambda term: abs(float(self._near(term).real)))
            decider = leading.as_independent(_T, as_Add=False)[0]
        self.guide.sign(decider, needed=self.trend(scale) > 0)

    def of(self, e: Expr) -> Series:
        if e not in self._known:
            spend(10)
            self._known[e] = self._expand(e)
        return self._known[e]

    def _expand(self, e: Expr) -> Series:
        if is_undefined(e):
            raise GaveUp("the function has no expansion here")
        if not mentions(e, _T, X):
            return self._tidied({CONSTANT: e})
        if e == X:
            return self.of(self.x)
        if e == _T:
            return {Scale(power=S.One): S.One}
        if e.is_Add:
            return self._sum(*map(self.of, e.args))
        if e.is_Mul:
            total = self.of(e.args[0])
            for factor in e.args[1:]:
                total = self._product(total, self.of(factor))
            return total
        if e.is_Pow:
            return self._exp(e.exp * sp.log(e.base)) if mentions(e.exp, _T, X) else self._power(self.of(e.base), e.exp)
        if isinstance(e, sp.exp):
            return self._exp(e.args[0])
        if isinstance(e, sp.log):
            return self._log(self.of(e.args[0]))
        if isinstance(e, PIECEWISE):
            return self._switch(e)
        if isinstance(e, Primitive):
            raise GaveUp("an integral has no expansion here")
        return self._function(e)

    def _tidied(self, series: Series) -> Series:
        terms = {s: value for s, c in series.items() if (value := normal(c)) != 0 and not is_zero(value)}
        leaders: dict[Expr, float] = {}
        kept: Series = {}
        for scale in sorted(terms, key=self.rank, reverse=True):
            power = self.rank(scale)[1]
            if power >= leaders.setdefault(scale.growth, power) - _DEPTH and len(kept) < _MOST_TERMS:
                kept[scale] = terms[scale]
        return kept

    def _sum(self, *parts: Series) -> Series:
        total: Series = {}
        for scale, c in (term for part in parts for term in part.items()):
            total[scale] = total.get(scale, S.Zero) + c
        return self._tidied(total)

    def _product(self, a: Series, b: Series) -> Series:
        spend(3 * len(a) * len(b))
        pairs = ((s, c, t, d) for s, c in a.items() for t, d in b.items())
        return self._sum(
            *({Scale(s.growth + t.growth, s.power + t.power, s.logs + t.logs): c * d} for s, c, t, d in pairs)
        )

    def _composed(self, coefficient: Callable[[int], Expr], small: Series) -> Series:
        """The Taylor series with these coefficients, at an argument that tends to zero."""
        parts, power = [{CONSTANT: coefficient(0)}], {CONSTANT: S.One}
        for n in range(1, _DEPTH + 1):
            power = self._product(power, small)
            power = {s: c for s, c in power.items() if self.rank(s)[1] >= -_DEPTH or n == 1}
            if not power:
                break
            weight = coefficient(n)
            parts.append({scale: weight * c for scale, c in power.items()})
        return self._sum(*parts)

    def _split(self, series: Series) -> tuple[Scale, Expr, Series]:
        """The dominant scale and its coefficient, and the rest relative to them."""
        if not series:
            raise GaveUp("the function vanishes to a high order")
        (scale, c), *rest = series.items()
        small = self._product(dict(rest), {Scale(-scale.growth, -scale.power, -scale.logs): 1 / c})
        if any(self.trend(s) >= 0 for s in small):
            raise GaveUp("no term dominates")
        return scale, c, small

    def _power(self, series: Series, n: Expr) -> Series:
        if n.is_Integer and 0 < n < 8:
            return series if n == 1 else self._product(series, self._power(series, n - 1))
        scale, c, small = self._split(series)
        if scale.logs and not n.is_Integer:
            raise GaveUp("a root of a logarithm")
        leading = Scale(sp.expand(scale.growth * n), sp.expand(scale.power * n), int(scale.logs and scale.logs * n))
        return self._product(
            {leading: c**n}, self._composed(lambda k: Mul(*((n - j) / (j + 1) for j in range(k))), small)
        )

    def _exp(self, argument: Expr) -> Series:
        series = dict(self.of(argument))
        constant, power = series.pop(CONSTANT, S.Zero), series.pop(Scale(logs=1), S.Zero)
        large = {scale: c for scale, c in series.items() if self.trend(scale) >= 0}
        growth = sp.expand(Add(*(c * _written(scale) for scale, c in large.items())))
        small = {scale: c for scale, c in series.items() if scale not in large}
        leading = {Scale(growth, sp.expand(power)): sp.exp(constant)}
        return self._product(leading, self._composed(lambda k: 1 / sp.factorial(k), small))

    def _log(self, series: Series) -> Series:
        scale, c, small = self._split(series)
        if scale.logs:
            raise GaveUp("a logarithm of a logarithm")
        rest = self._composed(lambda k: -(S.NegativeOne**k) / k if k else sp.log(c), small)
        return self._sum(self.of(scale.growth), {Scale(logs=1): scale.power}, rest)

    def _switch(self, e: Expr) -> Series:
        if isinstance(e, sp.floor):
            raise GaveUp("a staircase has no expansion")
        sign = S(self._sign(self.of(e.args[0])))
        return self.of({sp.Abs: sign * e.args[0], sp.sign: sign, sp.Heaviside: (1 + sign) / 2}.get(e.func, S.Zero))

    def _sign(self, series: Series) -> int:
        scale, c, _ = self._split(series)
        return self.guide.sign(c) * (-1) ** scale.logs

    def _function(self, e: Expr) -> Series:
        known = KNOWN.get(e.func)
        place = (known.place if known else -1) % len(e.args)
        z, series = e.args[place], self.of(e.args[place])
        if any(mentions(arg, _T, X) for n, arg in enumerate(e.args) if n != place):
            raise GaveUp("the function's parameters vary")
        finite = all(self.trend(scale) < 0 for scale in series if scale != CONSTANT)
        if (plain := _in_simpler_functions(e, finite)) is not None:
            return self.of(plain)
        limit = series.get(CONSTANT, S.Zero) if finite else S.Infinity * (self._sign(series) or 1)
        if known and limit in known.leading:
            return self.of(known.leading[limit](*e.args))
        if isinstance(e, sp.hyper) and (leading := _hypergeometric(e, limit)) is not None:
            return self.of(leading)
        if not finite:
            raise GaveUp(f"the behaviour of {e.func} at infinity is not known")
        variable = Symbol("$argument")
        generic = e.func(*e.args[:place], variable, *e.args[place + 1 :])

        def coefficient(n: int) -> Expr:
            return substitute(diff(generic, *[variable] * n), {variable: limit}) / sp.factorial(n)

        return self._composed(coefficient, self.of(z - limit))


def _written(scale: Scale) -> Expr:
    return sp.exp(scale.growth) * _T**scale.power * sp.log(_T) ** scale.logs


def _in_simpler_functions(e: Expr, finite: bool) -> Expr | None:
    z = e.args[0]
    for family, unit in ((TRIGONOMETRIC, I), (HYPERBOLIC, S.One)):
        if isinstance(e, family):
            up, down = sp.exp(unit * z), sp.exp(-unit * z)
            sine, cosine = (family[0](z), family[1](z)) if finite else ((up - down) / (2 * unit), (up + down) / 2)
            m, n = _QUOTIENTS[family.index(e.func)]
            return None if finite and isinstance(e, family[:2]) else sine**m * cosine**n
    if isinstance(e, sp.atanh | sp.acoth):
        return (sp.log(1 + z) - sp.log(1 - z if isinstance(e, sp.atanh) else z - 1)) / 2
    if isinstance(e, sp.asinh) and not finite:
        return sp.log(z + sp.sqrt(z**2 + 1))
    return None


def _hypergeometric(e: sp.hyper, limit: Expr) -> Expr | None:
    """Kummer's function at infinity (DLMF 13.7.2), and Gauss's at 1 and at -oo (15.4(ii) and 15.8.2)."""
    z, parameters = e.argument, (*e.ap, *e.bq)
    shape = (len(e.ap), len(e.bq))
    if shape == (1, 1) and limit.is_infinite:
        a, b = parameters
        algebraic = sp.cos(sp.pi * a) * z**-a if limit > 0 else (-z) ** -a
        return gamma(b) * (sp.exp(z) * z ** (a - b) / gamma(a) + algebraic / gamma(b - a))
    if shape == (2, 1) and limit == 1:
        a, b, c = parameters
        excess = normal(c - a - b)
        if excess == 0:
            return -gamma(c) / (gamma(a) * gamma(b)) * sp.log(1 - z)
        terms = (
            gamma(excess) / (gamma(c - a) * gamma(c - b)),
            gamma(-excess) / (gamma(a) * gamma(b)) * (1 - z) ** excess,
        )
        return gamma(c) * Add(*(term for term in terms if not is_undefined(term)))
    if shape == (2, 1) and limit is S.NegativeInfinity:
        a, b, c = parameters
        return gamma(c) * Add(*(gamma(q - p) / (gamma(q) * gamma(c - p)) * (-z) ** -p for p, q in ((a, b), (b, a))))
    return None
