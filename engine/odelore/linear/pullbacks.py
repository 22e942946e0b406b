"""Guesses at a rational t(x) in which u'' = r*u is the equation of Airy, Weber, Bessel, Whittaker or Gauss.

Where t takes a singular value m times, the difference of the exponents is m times the classical one, and so is the
rank of an irregular point. So the poles of r fall into at most three fibres, two of which are t's zeros and poles.
For example, Bessel's equation in t = x + 1/x is irregular at 0 and infinity, and regular where x^2 + 1 = 0.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from sympy import Expr, Mul, Rational, S

from odelore.algebra.budget import cached
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import substitute
from odelore.algebra.radicals import root
from odelore.algebra.solving.modes import signed_root
from odelore.algebra.structure import is_rational
from odelore.linear.places import Pole, laurent_coefficient, linear_root, poles
from odelore.notation.jet import X

_MOST_POLES = 6
_HIGHEST_DEGREE = 12
_MOST_GUESSES = 10
Fibre = dict[Pole, int]  # how many times t takes its value at each pole


def is_classical(r: Expr) -> bool:
    """Whether the singular points lie as in the classical equations: regular if finite, and few."""
    *finite, infinite = poles(r)
    return all(p.order <= 2 for p in finite) and sum(p.degree for p in finite) <= (1 if infinite.order > 2 else 2)


def removing_rate(r: Expr, point: Expr) -> Expr:
    """The f for which u' - f*u is regular at an apparent singular point, and brings in no other.

    So f starts as every solution's logarithmic derivative does there, and cancels the strongest term of r elsewhere.
    """
    others = [pole for pole in poles(r)[:-1] if pole.degree == 1 and linear_root(pole.factor) != point]
    if len(others) == 2 and others[1].gap is not None:
        leading = (1 - root(others[1].gap)) / (2 * (X - linear_root(others[1].factor)))
    else:
        power = 0 if others else 1
        leading = signed_root(laurent_coefficient(substitute(r, {X: 1 / X}), S(-2 * power))) * X**power
    free = 1 / S(others[0].factor) if others else S.One
    wanted = -laurent_coefficient(substitute(r, {X: X + point}), S.NegativeOne)
    return normal(leading + free * substitute((wanted - leading) / free, {X: point}) - 1 / (2 * (X - point)))


def covering_maps(r: Expr) -> Iterator[Expr]:
    singular = [p for p in poles(r) if p.order > 0]
    irregular = tuple(p for p in singular if p.order > 2)
    regular = [p for p in singular if p.order <= 2]
    if any(p.gap is None for p in regular):
        return
    # Where dt/dx vanishes, the exponents differ by a whole number.
    critical = [p for p in regular if root(p.gap).is_Integer and p.gap not in (0, 1)]
    if irregular and len(critical) == len(regular):
        yield from _from_critical_points(critical, irregular)
    found: dict[Expr, int] = {}
    for points in (tuple(p for p in regular if p not in critical), tuple(regular)):
        if len(points) <= _MOST_POLES:
            for zeros, infinities in _fibres(points, irregular):
                common = math.lcm(_degree(zeros), _degree(infinities))
                if common <= _HIGHEST_DEGREE:
                    found.setdefault(_polynomial(zeros, common) / _polynomial(infinities, common), common)
    yield from sorted(found, key=found.__getitem__)[:_MOST_GUESSES]
    # With one irregular point, or three regular ones, a Möbius map is enough.
    ends = [p.factor for p in irregular or regular if p.degree == 1 and p.factor is not None]
    if ends and sum(p.degree for p in singular) <= 3:
        yield 1 / ends[0]


def _from_critical_points(critical: Sequence[Pole], irregular: Sequence[Pole]) -> Iterator[Expr]:
    """Airy's and Weber's equations have no finite singular point, so r shows all the zeros and poles of dt/dx."""
    zeros = Mul(*(p.factor ** (root(p.gap) - 1) for p in critical if p.factor is not None))
    for rank in (3, 4):
        if all((p.order - 2) % rank == 0 for p in irregular):
            below = Mul(*(p.factor ** ((p.order - 2) // rank + 1) for p in irregular if p.factor is not None))
            if is_rational(t := integrate(zeros / below, X), X):
                yield t


def _fibres(points: tuple[Pole, ...], irregular: tuple[Pole, ...]) -> Iterator[tuple[Fibre, Fibre]]:
    if irregular:
        ranks = _in_lowest_terms(irregular, [S(p.order - 2) for p in irregular])
        yield from ((zeros, ranks) for zeros in _multiplicities(points))
        return
    for labels in itertools.product(range(3), repeat=len(points)):
        zeros, infinities, rest = (tuple(p for p, n in zip(points, labels, strict=True) if n == k) for k in range(3))
        in_order = zeros and infinities and points.index(zeros[0]) < points.index(infinities[0])
        if in_order and (not rest or _multiplicities(rest)):
            yield from itertools.product(_multiplicities(zeros), _multiplicities(infinities))


@cached
def _multiplicities(points: tuple[Pole, ...]) -> list[Fibre]:
    """The ways in which these points can lie over one point."""
    if not points:
        return []
    if all(p.gap == 0 for p in points):
        return [_in_lowest_terms(points, list(map(S, c))) for c in itertools.product((1, 2), repeat=len(points))]
    if any(p.gap == 0 for p in points):
        return []
    ratios = [root(normal(S(p.gap) / points[0].gap)) for p in points]
    return [_in_lowest_terms(points, ratios)] if all(ratio.is_Rational for ratio in ratios) else []


def _in_lowest_terms(points: Sequence[Pole], ratios: Sequence[Rational]) -> Fibre:
    unit = Rational(math.gcd(*(r.p for r in ratios)), math.lcm(*(r.q for r in ratios)))
    return {p: int(abs(ratio) / unit) for p, ratio in zip(points, ratios, strict=True)}


def _degree(fibre: Fibre) -> int:
    return sum(p.degree * count for p, count in fibre.items())


def _polynomial(fibre: Fibre, degree: int) -> Expr:
    scale = degree // _degree(fibre)
    return Mul(*(p.factor ** (count * scale) for p, count in fibre.items() if p.factor is not None))
