"""A truncated series solution, and its check against the equation.

The check shares nothing with the recurrences. In ball arithmetic, it compares what the series leaves of the equation
with what one more term would change, at a small s and at s^2. A wrong coefficient makes that ratio grow as 1/s.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import flint
from flint import acb, arb
from sympy import Add, Expr, Mul, S, Symbol, log

from odelore.algebra.calculus import diff, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.expansions.streams import Chart
from odelore.notation.jet import X, jet, order_of
from odelore.verifier.probe import Probe

_BITS = 32  # the larger s is 2^-32


@dataclass(frozen=True)
class Sum:
    """front*base^exponent*log(base)^logs*(Σ terms[p]*base^p + O(base^order))."""

    terms: Mapping[Expr, Expr]
    order: Expr
    exponent: Expr = S.Zero
    logs: int = 0
    front: Expr = S.One

    def factor(self, base: Expr) -> Expr:
        return Mul(self.front, base**self.exponent, log(base) ** self.logs)

    def scaled(self, factor: Expr) -> Sum:
        if factor == 1:
            return self
        return replace(self, terms={p: normal(factor * c) for p, c in self.terms.items()})


Solution = tuple[Sum, ...]


def combined(sums: Iterable[Sum], unit: Expr) -> Solution:
    """Those of one kind whose exponents are whole steps apart, as one."""
    found: list[Sum] = []
    for new in sorted(sums, key=lambda s: -s.logs):
        gaps = [normal((new.exponent - old.exponent) / unit) for old in found]
        kin = (
            n for n, old in enumerate(found) if (old.front, old.logs) == (new.front, new.logs) and gaps[n].is_Integer
        )
        if (n := next(kin, None)) is None:
            found.append(new)
            continue
        low, high = (found[n], new) if gaps[n] >= 0 else (new, found[n])
        gap, terms = abs(gaps[n]) * unit, dict(low.terms)
        order = min(low.order, high.order + gap, key=lambda p: p / unit)
        for p, c in high.terms.items():
            terms[p + gap] = normal(terms[p + gap] + c) if p + gap in terms else c
        found[n] = replace(low, terms={p: c for p, c in terms.items() if p / unit < order / unit}, order=order)
    return tuple(replace(s, terms={p: c for p, c in s.terms.items() if c != 0}) for s in found)


def holds_to_order(equation: Expr, solution: Solution, chart: Chart) -> bool:
    """Whether the equation is zero up to what the omitted terms can change."""
    base, order = chart.base, order_of(equation)
    powers = (raw_sum(*(raw_product(c, base**p) for p, c in s.terms.items())) for s in solution)
    y = raw_sum(*(raw_product(s.factor(base), total) for s, total in zip(solution, powers, strict=True)))
    # The logarithm keeps the new term's effect from cancelling at a root of the indicial equation.
    omitted = Add(*(s.front * base ** (s.exponent + s.order) for s in solution)) * log(base) ** order
    steps = max(int(s.order / chart.unit) for s in solution)
    for bits in (3 * _BITS * (abs(steps) + 8), 12 * _BITS * (abs(steps) + 16)):
        with flint.ctx.workprec(bits):
            far, near = (_ratio(equation, y, omitted, chart, arb(2) ** -n) for n in (_BITS, 2 * _BITS))
            if near.is_finite() and near.contains(0) and near.rad() < arb(2) ** (-bits // 8):
                return True
            if min(far.rel_accuracy_bits(), near.rel_accuracy_bits()) > 4:
                return bool(abs(near) < abs(far) * 2 ** (_BITS // 2))
    return False


def _ratio(equation: Expr, y: Expr, omitted: Expr, chart: Chart, s: arb) -> acb:
    local = Symbol("$local")
    probe = Probe(0, {local: acb(s)})
    probe = probe.moved({X: probe(chart.x(local))})
    jets = [jet(k) for k in range(order_of(equation) + 1)]
    values, changes = ([probe(diff(e, *[X] * k)) for k in range(len(jets))] for e in (y, omitted))
    residual = probe.moved(dict(zip(jets, values, strict=True)))(equation)
    nudged = probe.moved({v: a + b for v, a, b in zip(jets, values, changes, strict=True)})(equation)
    return residual / (nudged - residual)
