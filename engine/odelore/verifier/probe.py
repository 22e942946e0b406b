"""Values for the verifier, with the measure of how small a ball must be before it says anything.

In 1 + exp(-(x - 14)^2) - 1, a ball of radius 1e-70 around zero says nothing at x = 0, since a term of 1e-85 may hide
in it. So a probe notes how faint the faintest term is that it has added, and is repeated at a precision that shows it.
"""

from __future__ import annotations

import copy
import math
import random
from collections.abc import Mapping
from typing import Self

import sympy as sp
from flint import acb, arb
from sympy import Expr, Symbol

from odelore.algebra.budget import spend
from odelore.algebra.landmarks import steepness
from odelore.algebra.nodes import Primitive, name_and_orders
from odelore.algebra.values import Evaluator

# Magnitudes, and the share of negative values. Radicals are most often meant for small positive ones.
_SPREADS = ((0.25, 0.85, 0), (0.4, 2.8, 0), (1.2, 3.4, 0), (0.12, 1.7, 0), (0.08, 9.0, 0), (0.2, 3.0, 0.5))


class Probe(Evaluator):
    """One value for each symbol, drawn when it is first met, so that no two symbols share one."""

    def __init__(self, seed: int, fixed: Mapping[Expr, acb] | None = None) -> None:
        self.seed, self.fixed = seed, dict(fixed or {})
        self.faintness = 0.0  # in bits
        self._random = random.Random(f"probe {seed}")
        self._drawn: dict[object, float] = {}
        super().__init__(dict(self.fixed))

    def moved(self, changes: Mapping[Expr, acb]) -> Self:
        """The same draws, and nothing else remembered."""
        other = copy.copy(self)
        other.fixed, other.faintness = self.fixed | dict(changes), 0
        other._values = dict(other.fixed)
        return other

    def __call__(self, e: Expr) -> acb:
        known = len(self._values)
        value = self.value(e)
        spend((len(self._values) - known) / 2)
        return value

    def _draw(self, key: object, low: float, high: float) -> float:
        if key not in self._drawn:
            self._drawn[key] = self._random.uniform(low, high)
        return self._drawn[key]

    def symbol(self, symbol: Symbol) -> acb:
        low, high, negatives = _SPREADS[self.seed % len(_SPREADS) if self.seed < 18 else -1]
        magnitude = low * (high / low) ** self._draw(symbol, 0, 1)
        negative = self._draw((symbol, "sign"), 0, 1) < negatives
        if symbol.is_nonnegative or symbol.is_nonpositive:
            negative = bool(symbol.is_nonpositive)
        return acb((math.ceil(4 * magnitude) if symbol.is_integer else magnitude) * (-1 if negative else 1))

    def compute(self, e: Expr) -> acb:
        if e.is_Add:
            terms = [self.value(term) for term in e.args]
            sizes = [_bits(term) for term in terms if term.is_finite() and not term.contains(0)]
            self.faintness = max(self.faintness, max(sizes, default=0) - min(sizes, default=0))
            return sum(terms[1:], terms[0])
        if isinstance(e, sp.Abs | sp.sign | sp.Heaviside | sp.floor):
            argument = self.on_axis(self.value(e.args[0]))
            if argument.imag != 0:
                return acb(abs(argument) if isinstance(e, sp.Abs) else "nan")
        elif e.is_Rational:
            self.faintness = max(self.faintness, (abs(e.p) * e.q).bit_length())
        elif e.is_Function and not isinstance(e, sp.exp):
            self.faintness = max(self.faintness, 1.5 * steepness(e, self))
        return super().compute(e)

    def arbitrary(self, call: Expr) -> acb:
        """A positive constant and three waves, with derivatives to match."""
        name, orders = name_and_orders(call)
        total = acb(0 if any(orders) else self._draw(name, 0.9, 1.4))
        for wave in range(3):
            phase, height = acb(self._draw((name, wave), 0, 6)) + acb.pi() * sum(orders) / 2, acb(0.25)
            for slot, (argument, order) in enumerate(zip(call.args, orders, strict=True)):
                frequency = acb(self._draw((name, wave, slot), 0.3, 1.3))
                phase, height = phase + frequency * self.value(argument), height * frequency**order
            total += height * phase.sin()
        return total

    def integral(self, e: Primitive) -> acb:
        """Some linear functional of the integrand. An identity may rely on nothing else about an integral."""
        integrand, bound, *limits = e.args
        total = acb(0)
        for node in range(3):
            rate = self._draw(("rate", node), 0.3, 1.1)
            upper, *lower = ((rate * self.value(limit)).cos() for limit in limits)
            inside = self.moved({bound: acb(self._draw(("node", node), 0.35, 0.8))})
            total += inside(integrand) * (upper - sum(lower))
            self.faintness = max(self.faintness, inside.faintness)
        return total


def _bits(z: acb) -> float:
    if 1e-300 < (size := float(z.abs_upper())) < 1e300:
        return math.frexp(size)[1]
    mantissa, exponent = arb(z.abs_upper()).mid().man_exp()
    return float(max(-1e9, min(1e9, int(exponent) + mantissa.bit_length())))
