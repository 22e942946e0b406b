"""Quick floating-point work for the verifier: functions of a few variables, integrals, and steps of an equation.

Nothing here generates code. An expression becomes nested closures, and its constant parts are worked out once.
"""

from __future__ import annotations

import bisect
import cmath
import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp
from flint import acb, arb
from sympy import Expr, Symbol

from odelore.algebra.budget import spend
from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import Primitive, mentions, size
from odelore.algebra.values import Evaluator

Number = Any  # a float, or a complex number
Function = Callable[[Sequence[Number]], Number]
Rates = Callable[[float, Sequence[float]], Sequence[float]]
TOLERANCE = 1e-11
_MOST_PANELS = 120
_QUICK: dict[Any, Callable[[float], float]] = {
    head: getattr(math, head.__name__) for head in KNOWN if hasattr(math, head.__name__)
} | {
    sp.Abs: abs,
    sp.sign: lambda z: (z > 0) - (z < 0),
    sp.cot: lambda z: 1 / math.tan(z),
    sp.sec: lambda z: 1 / math.cos(z),
    sp.csc: lambda z: 1 / math.sin(z),
    sp.sech: lambda z: 1 / math.cosh(z),
}


def number(value: acb) -> Number:
    if not value.is_finite():
        return math.nan
    return float(value.real) if value.imag.contains(0) else complex(value)


def real(value: Number) -> float:
    """The real number, or nan."""
    return value.real if abs(value.imag) <= 1e-12 * abs(value.real) else math.nan


class Floats:
    """Compiles expressions, with the symbols that are not their variables as `constants` has them."""

    def __init__(self, constants: Evaluator) -> None:
        self.constants = constants
        self._compiled: dict[tuple[Expr, tuple[Symbol, ...]], Function] = {}
        self._integrals: dict[tuple[Expr, Number], list[tuple[float, Number, float]]] = {}

    def function(self, e: Expr, variables: tuple[Symbol, ...]) -> Function:
        """It gives nan where e is undefined."""
        compiled, work = self._compile(e, variables), size(e) / 60

        def guarded(at: Sequence[Number]) -> Number:
            spend(work)
            try:
                return compiled(at)
            except (ArithmeticError, ValueError):
                return math.nan

        return guarded

    def _compile(self, e: Expr, variables: tuple[Symbol, ...]) -> Function:
        if (e, variables) not in self._compiled:
            self._compiled[e, variables] = self._closure(e, variables)
        return self._compiled[e, variables]

    def _closure(self, e: Expr, variables: tuple[Symbol, ...]) -> Function:
        if not mentions(e, *variables):
            constant = number(self.constants.value(e))
            return lambda _: constant
        if isinstance(e, Primitive) and len(e.args) == 4:
            return lambda at: self.integral(e, variables, at)[0]
        if e.is_Symbol:
            place = len(variables) - 1 - variables[::-1].index(e)
            return lambda at: at[place]
        if not (e.is_Add or e.is_Mul or e.is_Pow or e.func in KNOWN):
            return functools.partial(self._by_balls, e, variables)
        parts = [self._compile(arg, variables) for arg in e.args]
        if e.is_Add:
            return lambda at: sum([part(at) for part in parts])
        if e.is_Mul:
            return lambda at: math.prod([part(at) for part in parts])
        if e.is_Pow:
            base, exponent = parts
            return lambda at: base(at) ** exponent(at)
        return functools.partial(_apply, e.func, parts)

    def _by_balls(self, e: Expr, variables: tuple[Symbol, ...], at: Sequence[Number]) -> Number:
        spend(6)
        return number(self.constants.moved(dict(zip(variables, map(acb, at), strict=True))).value(e))

    def integral(self, e: Primitive, variables: tuple[Symbol, ...], at: Sequence[Number]) -> tuple[Number, float]:
        """The value, and the size against which its error counts. It goes on from the nearest value that is known."""
        integrand, bound, *limits = e.args
        upper, lower = (real(self._compile(limit, variables)(at)) for limit in limits)
        inside = self.function(integrand, (*variables, bound))
        if not math.isfinite(upper - lower):
            return math.nan, 0
        known = [(lower, 0.0, 0.0)]
        if not mentions(integrand, *(v for v in variables if v != bound)):
            known = self._integrals.setdefault((integrand, lower), known)
        place = bisect.bisect(known, upper, key=lambda row: row[0])
        start, total, magnitude = known[place - 1 if upper >= lower else place]
        value, more = quadrature(lambda w: inside((*at, w)), start, upper, magnitude)
        if cmath.isfinite(value) and start != upper:
            known.insert(place, (upper, total + value, magnitude + more))
        return total + value, magnitude + more


def _apply(head: Any, parts: list[Function], at: Sequence[Number]) -> Number:
    args = [part(at) for part in parts]
    if head in _QUICK:
        try:
            return _QUICK[head](*args)
        except (TypeError, ValueError):
            pass  # the argument or the value is complex
    spend(3)
    return KNOWN[head].approximate(*args)


@functools.cache
def _gauss_rule(count: int) -> list[tuple[float, float]]:
    return [(float(x), float(w)) for x, w in (arb.legendre_p_root(count, k, weight=True) for k in range(count))]


def quadrature(f: Callable[[float], Number], a: float, b: float, scale: float = 0) -> tuple[Number, float]:
    """The integrals of f and |f|, or nan if they do not settle. A cubic change of variable tames roots at the ends."""
    if a == b:
        return 0.0, 0.0

    def rule(count: int, low: float, high: float) -> list[Number]:
        nodes = [((low + high + (high - low) * x) / 2, w * (high - low) / 2) for x, w in _gauss_rule(count)]
        return [w * 6 * s * (1 - s) * (b - a) * f(a + (b - a) * s * s * (3 - 2 * s)) for s, w in nodes]

    total, magnitude, waiting = 0.0, 0.0, [(0.0, 1.0)]
    for _ in range(_MOST_PANELS):
        low, high = waiting.pop()
        fine, coarse = rule(14, low, high), rule(9, low, high)
        if not cmath.isfinite(error := sum(fine) - sum(coarse)):
            break
        scale = scale or sum(map(abs, fine))
        if abs(error) > 100 * TOLERANCE * max(min(scale, 1e3 * (magnitude or scale)), sum(map(abs, fine))):
            waiting += [(low, (low + high) / 2), ((low + high) / 2, high)]
            continue
        total, magnitude = total + sum(fine), magnitude + sum(map(abs, fine))
        if not waiting:
            return total, magnitude
    return math.nan, 0.0


def step(rates: Rates, x: float, state: Sequence[float], h: float, depth: int = 4) -> tuple[list[float], list[float]]:
    """Gragg's midpoint rule, extrapolated to order 2*depth: the new state, and the error of each part."""
    first = rates(x, state)
    table: list[list[float]] = []
    for level in range(1, depth + 1):
        count = 2 * level
        before, here = state, [y + h / count * rate for y, rate in zip(state, first, strict=True)]
        for n in range(1, count):
            slopes = rates(x + n * h / count, here)
            before, here = here, [y + 2 * h / count * rate for y, rate in zip(before, slopes, strict=True)]
        row = [here]
        for k, older in enumerate(table, start=1):
            row.append([a + (a - b) / ((level / (level - k)) ** 2 - 1) for a, b in zip(row[-1], older, strict=True)])
        table = row
    return table[-1], [abs(a - b) for a, b in zip(table[-1], table[-2], strict=True)]
