"""Solutions of linear equations with a rational logarithmic derivative, and other short ones."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from sympy import Add, Expr, Mul, S, Symbol, exp

from odelore.algebra.budget import GaveUp
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.isolate import polynomial_roots
from odelore.algebra.linear import exponents_up_to, undetermined
from odelore.algebra.nodes import arbitrary, ordered, substitute
from odelore.algebra.quadrature import exp_integral
from odelore.algebra.radicals import root
from odelore.algebra.structure import denominator, factors_in, is_rational, numerator, polynomial_coefficients
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, HomogeneousSolution
from odelore.model.verification import homogeneous_defect
from odelore.notation.jet import X
from odelore.searches.search import Host, Search

_HIGHEST_DEGREE = 40
_MOST_CHOICES = 128


class _Behaviour(NamedTuple):
    """A solution's logarithmic derivative near one singular point, and its share in the degree at infinity."""

    rate: Expr
    exponent: Expr


def _polynomial_multiples(equation: Equation, factor: Expr, degree: int, *generators: Expr) -> list[Expr]:
    unknown = arbitrary("$multiple", generators or [X])
    monomials = exponents_up_to(degree, len(unknown.args))
    found = undetermined(homogeneous_defect(equation, unknown * factor), {unknown: monomials}, [X])
    return [factor * value for solution in found if (value := normal(solution[unknown])) != 0]


def _kovacic(equation: Equation, _: Host) -> Iterator[Conclusion]:
    """Case 1 of Kovacic's algorithm, on the normal form u'' = r*u."""
    q, p = equation.coefficients
    r = normal(q + p**2 / 4 - diff(p, X) / 2)
    if not is_rational(r, X) or r == 0:
        return
    field, fraction = in_field(r)
    poles = [_at_pole(r, field.expanded(factor), count) for factor, count in field.factors(fraction.den, X)]
    found: list[Expr] = []
    for infinite, *finite in itertools.islice(itertools.product(_at_infinity(r), *poles), _MOST_CHOICES):
        degree = normal(infinite.exponent - Add(*(b.exponent for b in finite)))
        if degree.is_Integer and 0 <= degree <= _HIGHEST_DEGREE:
            factor = exp_integral(p / 2 + infinite.rate + Add(*(b.rate for b in finite)), X)
            found += _polynomial_multiples(equation, factor, int(degree))
    if found:
        title = "a solution with a rational logarithmic derivative (Kovacic)"
        yield Conclusion("kovacic", title, tuple(map(HomogeneousSolution, ordered(found))), bindings={"r": r})


def _regular_exponents(b: Expr) -> list[Expr]:
    return list(dict.fromkeys(normal(S.Half + side * root(1 + 4 * b) / 2) for side in (1, -1)))


def _at_pole(r: Expr, factor: Expr, order: int) -> list[_Behaviour]:
    terms = polynomial_coefficients(factor, X) or []
    slope, degree = diff(factor, X) / factor, len(terms) - 1
    if order == 1:
        return [_Behaviour(slope, S(degree))]
    if order == 2:
        b = _constant_remainder(r * factor**2 / diff(factor, X) ** 2, factor)
        return [] if b is None else [_Behaviour(e * slope, e * degree) for e in _regular_exponents(b)]
    if order % 2 or degree != 1:
        return []
    centre, half = -terms[0] / terms[1], order // 2
    series = _square_root_series(substitute(r, {X: X + centre}) * X**order, half)
    principal = Add(*(c * (X - centre) ** (k - half) for k, c in enumerate(series[:-1])))
    exponents = {side: side * series[-1] + S(half) / 2 for side in (1, -1)}
    return [_Behaviour(side * principal + e / (X - centre), e) for side, e in exponents.items()]


def _constant_remainder(e: Expr, factor: Expr) -> Expr | None:
    """The value of e at the roots of the factor, if it is the same at all of them."""
    value, multiple = Symbol("$value"), arbitrary("$multiple", [X])
    scale, above = Symbol("$scale"), polynomial_coefficients(numerator(e), X) or []
    below = polynomial_coefficients(denominator(e), X) or []
    gap = scale * numerator(e) - value * denominator(e) + multiple * factor
    unknowns: dict[Expr, list[tuple[int, ...]]] = {
        multiple: exponents_up_to(max(len(above), len(below)), 1),
        value: [()],
        scale: [()],
    }
    return next((solution[value] for solution in undetermined(gap, unknowns, [X]) if solution[scale] != 0), None)


def _at_infinity(r: Expr) -> list[_Behaviour]:
    growth = len(polynomial_coefficients(numerator(r), X) or ()) - len(polynomial_coefficients(denominator(r), X) or ())
    flipped = substitute(r, {X: 1 / X}) * X**growth
    if growth <= -2:
        b = substitute(normal(flipped), {X: S.Zero}) if growth == -2 else S.Zero
        return [_Behaviour(S.Zero, e) for e in _regular_exponents(b)]
    if growth % 2:
        return []
    half = growth // 2
    series = _square_root_series(flipped, half + 2)
    principal = Add(*(c * X ** (half - k) for k, c in enumerate(series[:-1])))
    return [_Behaviour(side * principal, side * series[-1] - S(half) / 2) for side in (1, -1)]


def _square_root_series(e: Expr, count: int) -> list[Expr]:
    """The first Taylor coefficients of sqrt(e) at zero."""
    if count > 12:
        raise GaveUp("the singularity is too strong")
    taylor, e = [], normal(e)
    for k in range(count):
        taylor.append(substitute(e, {X: S.Zero}))
        e = normal(diff(e, X) / (k + 1))
    series = [root(taylor[0])]
    for k in range(1, count):
        series.append(normal((taylor[k] - Add(*(series[i] * series[k - i] for i in range(1, k)))) / (2 * series[0])))
    return series


def _short_solutions(equation: Equation, host: Host) -> Iterator[Conclusion]:
    """exp(k*x) * polynomial / (powers of the singular factors), and polynomials in the equation's own functions."""
    below = Mul(*{f for c in equation.coefficients for f in factors_in(denominator(c), X) if is_rational(f, X)})
    field = Field(equation.coefficients)
    kernels = ordered(field.generators[i] for i in field.indices(X) if field.generators[i] != X)[:3]
    found: list[Expr] = []
    if kernels:
        growing = [k for k in kernels if isinstance(k, exp)]
        degree = 3 + len(growing) + host.deep
        found = _polynomial_multiples(equation, 1 / Mul(below, *growing), degree, X, *kernels)
    elif equation.order > 2:
        for rate in _rates_at_infinity(equation):
            found += _polynomial_multiples(equation, exp(rate * X) / below**2, 20 if host.deep else 12)
    if found:
        title = "a solution by undetermined coefficients"
        yield Conclusion("exponential-solutions", title, tuple(map(HomogeneousSolution, ordered(found))))


def _rates_at_infinity(equation: Equation) -> list[Expr]:
    rate = Symbol("$rate")
    symbol = rate**equation.order - Add(*(c * rate**k for k, c in enumerate(equation.coefficients)))
    leading = (polynomial_coefficients(numerator(symbol), X) or [S.One])[-1]
    roots = (r for f in factors_in(leading, rate) for r in polynomial_roots(polynomial_coefficients(f, rate) or []))
    return list(dict.fromkeys([S.Zero, *roots]))


LIOUVILLIAN = Search("kovacic", 760, lambda e: e.order == 2 and e.is_linear, _kovacic, costly=False)
EXPONENTIAL = Search(
    "exponential-solutions", 620, lambda e: e.order > 1 and e.is_linear, _short_solutions, costly=False
)
