"""The generalised hypergeometric equation (θ - b1)...(θ - bn)*w = z*(θ + a1)...(θ + ap)*w, where θ = z*d/dz.

It is recognised for z = c*((x - x0)/(x - x1))^k or c*(x - x0)^k, and any factor. An exponent b gives z^b*pFq(z); where
exponents differ by whole numbers, Meijer's G gives the logarithmic solutions (DLMF 16.8, 16.21). For example,
y''' = x*y has z = x^4/64 and the exponents 0, 1/4 and 1/2.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp
from sympy import Add, Expr, S

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import substitute
from odelore.algebra.numeric import looks_negative, sample
from odelore.algebra.solving.modes import complex_roots
from odelore.algebra.structure import factors_in, numerator, polynomial_coefficients
from odelore.algebra.tidy import tidy
from odelore.linear.bases import hypergeometric
from odelore.linear.exponential import lowest_of_each_class
from odelore.linear.operators import MANY_PARAMETERS, Operator
from odelore.linear.places import (
    THETA,
    exponential_parts,
    exponents,
    falling,
    is_regular,
    linear_root,
    singular_factors,
)
from odelore.linear.variables import centres, in_variable, symmetry_order
from odelore.linear.weights import value_at_roots, weight
from odelore.notation.jet import X

_MOST_FACTORS = 4


@dataclass(frozen=True)
class Hypergeometric:
    """The solutions are exp(∫rate dx)*w(z)."""

    above: tuple[Expr, ...]
    exponents: tuple[Expr, ...]
    z: Expr
    rate: Expr

    @property
    def is_logarithmic(self) -> bool:
        return len(lowest_of_each_class(self.exponents)) < len(self.exponents)

    def basis(self) -> list[Expr]:
        """For each chain of exponents that differ by whole numbers, one series and then the logarithmic solutions."""
        chains: list[list[Expr]] = []
        for b in self.exponents:
            chain = next((chain for chain in chains if normal(b - chain[0]).is_Integer), None)
            if chain is None:
                chains.append([b])
            else:
                chain.insert(sum(bool(normal(other - b) > 0) for other in chain), b)
        logarithmic = [self._meijer(chain[:count]) for chain in chains for count in range(2, len(chain) + 1)]
        return [*(self._series(chain[0]) for chain in chains), *logarithmic]

    def _others(self, chosen: list[Expr]) -> list[Expr]:
        rest = list(self.exponents)
        for b in chosen:
            rest.remove(b)
        return rest

    def _series(self, b: Expr) -> Expr:
        front = weight(self.rate + b * diff(self.z, X) / self.z)
        return front * hypergeometric([a + b for a in self.above], [1 + b - c for c in self._others([b])], self.z)

    def _meijer(self, chain: list[Expr]) -> Expr:
        """The solution that starts with the last exponent of a falling chain."""
        upper = [normal(1 - a) for a in self.above]
        clashing = [a for a in upper if (gap := normal(a - chain[-1])).is_Integer and gap > 0]
        z = (-1) ** (len(chain) + len(clashing)) * self.z
        # The same parameter above and below takes the real part of the value on the negative axis.
        extra = [normal(chain[0] + S.Half)] if looks_negative(z) else []
        first = [a for a in upper if a not in clashing]
        function = sp.meijerg(first, clashing + extra, chain, self._others(chain) + extra, tidy(-z if extra else z))
        return weight(self.rate) * function


@cached
def recognise(operator: Operator) -> Hypergeometric | None:
    reduced = operator.twisted(operator.normal_rate())
    if not reduced.is_rational or len(singular_factors(reduced)) > _MOST_FACTORS:
        return None
    if len(reduced.parameters) >= MANY_PARAMETERS and recognise(reduced.specialised()[0]) is None:
        return None
    for t, inner in _variables(reduced):
        for twisted in _twists(inner):
            if (parts := _two_terms(twisted)) is not None:
                above, exponents, scale = parts
                # The factor is the one that makes the two operators agree in their second coefficient.
                speed = diff(t, X)
                rate = operator.normal_rate(speed) - speed * substitute(twisted.normal_rate(), {X: t})
                # A power of z in that factor goes into the exponents.
                shifts = (value_at_roots(rate * t / speed, f) for f in factors_in(t, X))
                shift = next((s for s in shifts if s is not None), S.Zero)
                above, exponents = tuple(a - shift for a in above), tuple(normal(b + shift) for b in exponents)
                return Hypergeometric(above, exponents, normal(scale * t), normal(rate - shift * speed / t))
    return None


def _variables(reduced: Operator) -> Iterator[tuple[Expr, Operator]]:
    """Each t that z may be a multiple of, with an operator in t."""
    ends = [linear_root(factor) for factor, degree in singular_factors(reduced) if degree == 1]
    for end in [None, *(ends if is_regular(reduced.at(1 / X)) else [])]:
        moved = reduced if end is None else reduced.at(end + 1 / X)
        moved = moved.twisted(moved.normal_rate())
        for centre in centres(moved):
            if (power := symmetry_order(moved, centre)) and (change := in_variable(moved, (X - centre) ** power)):
                yield normal(((X if end is None else 1 / (X - end)) - centre) ** power), change.operator


def _twists(operator: Operator) -> Iterator[Operator]:
    """The normal form hides a factor exp(c*z) if p = n - 1, and (1 - z)^c if p = n."""
    others = [(factor, degree) for factor, degree in singular_factors(operator) if factor != X]
    if not is_regular(operator) or sum(degree for _, degree in others) > 1:
        return
    if others:
        point = linear_root(others[0][0])
        yield from (operator.twisted(e / (X - point)) for e in exponents(operator.at(X + point)))
        return
    yield operator
    for rate, _ in exponential_parts(operator.at(1 / X), below=2):
        yield operator.twisted(normal(-rate * X**2))


def _rough_value(e: Expr) -> float:
    return float(sample(0)(e).real)


def _two_terms(operator: Operator) -> tuple[tuple[Expr, ...], tuple[Expr, ...], Expr] | None:
    """The a, the b, and the ratio of z to the operator's variable."""
    n = operator.order
    symbol = Add(*(c * X ** (n - j) * falling(j) for j, c in enumerate((*operator.coefficients, S.One))))
    sides = polynomial_coefficients(numerator(symbol), X) or []
    if len(sides) != 2:
        return None
    left, right = (polynomial_coefficients(side, THETA) or [] for side in sides)
    below, above = ([r for r, m in complex_roots(side, THETA).items() for _ in range(m)] for side in sides)
    if (len(below), len(above)) != (n, len(right) - 1):
        return None
    return tuple(-a for a in above), tuple(sorted(map(normal, below), key=_rough_value)), normal(-right[-1] / left[-1])
