"""For which parameters a particular solution holds, found by examining it on each side of every sign that it rests on.

A sign is assumed unless the solution is seen to hold without it. So b*sqrt(1 + 2*k*x/b^2) needs none, for y' = k/y
with y(0) = b, while sqrt(b^2 + 2*k*x) would need b > 0.
"""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import nesting, size, symbols_of
from odelore.problems.forms import length, shortest
from odelore.problems.statement import INDEX, Values
from odelore.verifier.floats import real
from odelore.verifier.line import Line

_POOL = 160


class Samples:
    """Values for the parameters that meet the relations. Positive and moderate ones come first."""

    def __init__(self, parameters: Sequence[Symbol], relations: Sequence[Any] = ()) -> None:
        self.parameters, self.relations = tuple(parameters), list(relations)
        self._floats = Line({}).floats
        self._random = random.Random(len(parameters))

    @cached_property
    def pool(self) -> list[Values]:
        pool = [values for n in range(_POOL if self.parameters else 1) if self.admits(values := self._draw(n))]
        if self.relations and len(pool) < 8:
            near = filter(self.admits, map(self._draw_near_numbers, range(20 * _POOL)))
            pool += itertools.islice(near, 40 - len(pool))
        return pool

    @property
    def first(self) -> Values | None:
        """Without relations the first draw is always admitted, and most general solutions need no other."""
        if self.relations or "pool" in vars(self):
            return self.pool[0] if self.pool else None
        return Samples(self.parameters)._draw(0)

    def _draw(self, n: int) -> Values:
        low, high = (0.45, 0.95) if n == 0 else (0.4, 2.5) if n < 16 else (0.15, 7.0)
        return {
            p: self._value(p, low * (high / low) ** self._random.random(), 0.4 if n >= 60 else 0)
            for p in self.parameters
        }

    def _draw_near_numbers(self, n: int) -> Values:
        """Narrow relations, such as 0 < e < 1/100, are met near the numbers that they name."""
        numbers = [float(k) for r in self.relations for k in r.atoms(sp.Rational) if k and abs(k) < 1e100] or [1.0]
        spread = 4.0 ** -(n % 5) * 3
        return {
            p: self._value(
                p, self._random.choice([1.0, *numbers]) * math.exp(self._random.uniform(-spread, spread)), 0.3
            )
            for p in self.parameters
        }

    def _value(self, parameter: Symbol, magnitude: float, negatives: float) -> float:
        if self._random.random() < negatives and parameter != INDEX:
            magnitude = -magnitude
        if parameter.is_nonnegative or parameter.is_nonpositive:
            magnitude = math.copysign(magnitude, 1 if parameter.is_nonnegative else -1)
        return math.copysign(math.ceil(abs(magnitude)), magnitude) if parameter.is_integer else magnitude

    def value(self, e: Expr, values: Values) -> float:
        return real(self._floats.function(e, self.parameters)([values[p] for p in self.parameters]))

    def holds(self, relation: Any, values: Values) -> bool:
        if isinstance(relation, sp.Or):
            return any(self.holds(part, values) for part in relation.args)
        gap = self.value(relation.lhs - relation.rhs, values)
        if relation.rel_op in ("==", "!="):
            return (abs(gap) < 1e-12) == (relation.rel_op == "==")
        return gap > 0 if ">" in relation.rel_op else gap < 0

    def admits(self, values: Values) -> bool:
        signed = ((p, value) for p, value in values.items())
        if any((p.is_nonnegative and value < 0) or (p.is_nonpositive and value > 0) for p, value in signed):
            return False
        return all(self.holds(relation, values) for relation in self.relations)

    def around(self, centre: Values) -> list[Values]:
        """First those that differ from the centre in one parameter."""
        changed = [
            {**centre, p: centre[p] * factor}
            for factor in (-1, 4, 0.25, 12, 1 / 12, -4, -0.25)
            for p in self.parameters
            if p != INDEX and not (p.is_integer and abs(factor) < 1)
        ]
        return [*filter(self.admits, changed), *self.pool]


def positive_forms(expressions: Iterable[Expr], samples: Samples, centre: Values) -> list[Expr]:
    """What decides the sign of each, if that is up to the parameters alone; written to be positive at the centre."""
    found: dict[Expr, None] = {}
    for e in expressions:
        if symbols_of(e) and symbols_of(e) <= centre.keys() and size(e) < 80 and not nesting(e):
            with allowance(LIMITS.glance):
                for part in _deciders(e):
                    if (value := samples.value(part, centre)) > 0 or value < 0:
                        found[shortest(part if value > 0 else -part)] = None
    return list(found)


def _deciders(e: Expr) -> list[Expr]:
    """The product of the factors that can change sign, and apart from it the base of each root."""
    odd, found = [], []
    for factor in sp.Mul.make_args(normal(e)):
        base, exponent = factor.as_base_exp()
        if not symbols_of(base) or isinstance(base, sp.cosh):
            continue
        if not exponent.is_Integer:
            found += _deciders(base)
        elif exponent.is_odd:
            odd.append(base ** (1 if exponent > 0 else -1))
    product = sp.Mul(*odd)
    return [*found, 1 / product if product.is_Pow else product] if odd else found


def region(
    samples: Samples, centre: Values, needs: list[Expr], choices: list[Expr], holds: Callable[[Values], bool]
) -> list[Expr] | None:
    """Expressions that must be positive for a solution to hold, as it does at the centre. None if these cannot tell."""
    pool = samples.around(centre)
    signs = list(dict.fromkeys([*needs, *choices]))
    failing = [{e for e in signs if not samples.value(e, values) > 0} for values in pool]
    passes = functools.cache(lambda n: holds(pool[n]))

    def without_implied(group: Iterable[Expr]) -> set[Expr]:
        kept = set(group)
        for e in sorted(kept, key=lambda e: (-length(e), signs.index(e))):
            if not any(broken & kept == {e} for broken in failing):
                kept.remove(e)
        return kept

    def loosened(symbols_first: bool) -> set[Expr]:
        kept = fixed | set(choices)
        for e in sorted(kept - fixed, key=lambda e: (e.is_Symbol != symbols_first, -length(e), signs.index(e))):
            witnesses = [n for n, broken in enumerate(failing) if broken & kept == {e}]
            if all(map(passes, _spread(witnesses, failing))):
                kept.remove(e)
        return kept

    fixed = without_implied(needs)
    kept = loosened(True)
    if len(kept - fixed) > 1 and any(e.is_Mul for e in kept - fixed):  # k*a > 0 and a > 0, where k > 0 may do
        kept = max(loosened(False), kept, key=lambda group: sum(not broken & group for broken in failing))
    inside = [n for n, broken in enumerate(failing) if not broken & kept]
    if not all(map(passes, _spread(inside[::-1], failing, 3))):
        strict = [n for n, broken in enumerate(failing) if not broken]
        if not all(map(passes, strict[:3] + strict[-2:])):
            return None
        kept = set(signs)
    kept = without_implied(kept)
    return [e for e in signs if e in kept]


def _spread(numbers: list[int], failing: list[set[Expr]], count: int = 2) -> list[int]:
    """A few samples, each with another pattern of signs."""
    patterns = {frozenset(failing[n]): n for n in reversed(numbers)}
    return sorted(patterns.values(), key=numbers.index)[:count]
