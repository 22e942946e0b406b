"""Solutions whose logarithmic derivative is rational, at any order; at second order this is Kovacic's first case.

Such a solution is polynomial*exp(∫rate dx), where the rate adds up one behaviour from each singular point. Fuchs's
relation gives the polynomial's degree, and linear algebra its coefficients (Beke 1894; van Hoeij 1999). For example,
x*y''' - y'' - x*y' + y = 0 has the solutions x, exp(x) and exp(-x).
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from flint import acb
from sympy import Add, Expr, I, S

from odelore.algebra.budget import LIMITS, allowance, cached, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import over_common_denominator
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import kernels_of, ordered, substitute
from odelore.algebra.numeric import precise, sample
from odelore.algebra.solving.linear import relations
from odelore.algebra.solving.modes import complex_roots
from odelore.linear.conjugates import conjugate_rates
from odelore.linear.operators import Operator
from odelore.linear.places import (
    THETA,
    exponential_parts,
    exponents,
    laurent_coefficient,
    shared_indicial_polynomial,
    singular_factors,
)
from odelore.linear.weights import real_pair, weight, with_one_weight, with_real_logs
from odelore.notation.jet import X

HIGHEST_DEGREE = 100


class Behaviour(NamedTuple):
    """A solution's logarithmic derivative near one singular point, and what it takes from the polynomial's degree."""

    rate: Expr
    share: Expr


class Exponential(NamedTuple):
    """amplitude*exp(∫rate dx)."""

    rate: Expr
    amplitude: Expr

    @property
    def whole_rate(self) -> Expr:
        return normal(self.rate + diff(self.amplitude, X) / self.amplitude)


class Found(NamedTuple):
    """`exhaustive` says that every choice was decided, for generic values of the parameters."""

    solutions: list[Exponential]
    exhaustive: bool


class _Place(NamedTuple):
    behaviours: list[Behaviour]
    exhaustive: bool = True


@cached
def exponential_solutions(operator: Operator) -> Found:
    """For an operator that is rational, as it stands or in normal form."""
    twist = S.Zero if operator.is_rational else operator.normal_rate()
    operator, found = operator.twisted(twist), []
    if not operator.is_rational:
        return Found([], False)
    with allowance(LIMITS.trial):
        places = [_at_point(operator, 1 / X, 1 / X)]
        for factor, degree in singular_factors(operator):
            if all(place.behaviours for place in places):
                places += _at_roots(operator, factor, degree)
        exhaustive = all(place.exhaustive for place in places)
        for rate, degree in choices([place.behaviours for place in places]):
            exhaustive &= degree <= HIGHEST_DEGREE and has_plain_constants(rate, *operator.coefficients)
            if degree <= HIGHEST_DEGREE:
                polynomials = polynomial_solutions(operator.twisted(rate), degree)
                found += [Exponential(normal(rate + twist), polynomial) for polynomial in polynomials]
        return Found(found, exhaustive)
    return Found(found, False)


def has_plain_constants(*expressions: Expr) -> bool:
    """Whether the constants are parameters and at most one square root, so that the zero test misses nothing."""
    others = [g for g in Field(expressions).generators if not g.is_Symbol and g is not S.Pi]
    return len(others) < 2 and all(g is I or (g.is_Pow and g.exp == S.Half) for g in others)


def lowest_of_each_class(values: Iterable[Expr]) -> list[Expr]:
    """Of exponents that differ by whole numbers the least will do, since the polynomial supplies the rest."""
    kept: list[Expr] = []
    for value in values:
        gaps = [normal(value - other) for other in kept]
        same = next((n for n, gap in enumerate(gaps) if gap.is_Integer), None)
        if same is None:
            kept.append(value)
        elif gaps[same] < 0:
            kept[same] = value
    return kept


def _at_point(operator: Operator, old: Expr, local: Expr) -> _Place:
    """At the point where the `local` variable is 0. `old` is x in terms of that variable."""
    found, exhaustive = [], True
    for rate, twisted in exponential_parts(operator.at(old)):
        roots = exponents(twisted)
        exhaustive &= bool(roots)
        for exponent in lowest_of_each_class(roots):
            polar = rate if local == 1 / X else rate + exponent / X
            found.append(Behaviour(substitute(polar, {X: local}) * diff(local, X), exponent))
    return _Place(found, exhaustive)


def _at_roots(operator: Operator, factor: Expr, degree: int) -> list[_Place]:
    """The roots of a factor are taken together, which finds every solution that needs no new root in its constants.

    At second order the others come in pairs, which Kovacic's second case finds. Above it, a quadratic is split.
    """
    polynomial = shared_indicial_polynomial(operator, factor)
    roots = {} if polynomial is None else complex_roots(polynomial, THETA)
    classes = lowest_of_each_class(roots)
    shared = _Place([Behaviour(e * diff(factor, X) / factor, e * degree) for e in classes])
    is_rational = bool(roots) and not any(kernels_of(e) or e.has(I) for e in roots)
    if roots and (degree == 1 or (is_rational and (operator.order == 2 or degree > 2 or len(classes) == 1))):
        return [shared]
    rates = conjugate_rates(operator, factor) if degree > 2 or (degree == 2 and operator.order == 2) else None
    if rates is not None:
        return [_Place([Behaviour(rate, laurent_coefficient(substitute(rate, {X: 1 / X}), S.One)) for rate in rates])]
    if degree > 2:
        return [_Place([], exhaustive=False)]
    return [_at_point(operator, X + point, X - point) for point in complex_roots(factor, X)]


def choices(places: Sequence[Sequence[Behaviour]]) -> Iterator[tuple[Expr, int]]:
    """The rate and the degree of each choice of behaviours that leaves a whole degree for the polynomial."""
    spend(math.prod(map(len, places)) * len(places) / 4)
    for chosen in itertools.product(*places):
        if (degree := _whole_degree(chosen)) is not None:
            yield normal(Add(*(b.rate for b in chosen))), degree


@precise
def _whole_degree(chosen: Sequence[Behaviour]) -> int | None:
    value = -sum((sample(0)(b.share) for b in chosen), acb(0))
    whole = value.real.unique_fmpz() if value.is_finite() and value.imag.contains(0) else None
    return int(whole) if whole is not None and whole >= 0 else None


def polynomial_solutions(operator: Operator, degree: int) -> list[Expr]:
    field = operator.field()
    terms, x = over_common_denominator(field.dense(operator))[0], field.ring.gen(field.x)
    columns = [
        sum((c * math.perm(k, j) * x ** (k - j) for j, c in enumerate(terms[: k + 1])), field.zero.num)
        for k in range(degree + 1)
    ]
    found = relations(field, columns, [field.x])
    return [normal(Add(*(field.expression(c) * X**k for k, c in relation.items()))) for relation in found]


def written_out(operator: Operator, solutions: Iterable[Exponential]) -> list[Expr]:
    """The solutions as functions, with sines and cosines for complex ones of a real operator."""
    is_real, found = not any(c.has(I) for c in operator.coefficients), []
    for rate, amplitude in solutions:
        if is_real and (rate.has(I) or amplitude.has(I)):
            found += real_pair(rate, amplitude)
        else:
            found.append(amplitude * weight(rate))
    return ordered(y for y in dict.fromkeys(found) if y != 0)


def exponential_basis(operator: Operator) -> list[Expr]:
    return written_out(operator, exponential_solutions(operator).solutions)


@cached
def second_solution(operator: Operator, known: Expr) -> Expr:
    """Reduction of order, at second order."""
    ratio = integrate(with_one_weight(weight(-operator.coefficients[1]) / known**2), X)
    return known * with_real_logs(ratio)
