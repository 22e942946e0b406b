"""The roots of a characteristic polynomial, and the real solutions that they give.

For example, r^2 + 2*r + 5 has the roots -1 ± 2*I, which give exp(-x)*cos(2*x) and exp(-x)*sin(2*x).
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.field import in_field, normal
from odelore.algebra.integration.quadrature import exponential
from odelore.algebra.nodes import kernels_of, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.structure import polynomial_coefficients


class _Root(NamedTuple):
    """One root, or with a frequency the pair rate ± I*frequency."""

    rate: Expr
    frequency: Expr = S.Zero


def modes(polynomial: Expr, unknown: Symbol, phase: Expr) -> list[Expr]:
    """phase^k * exp(r*phase) for each root r, with sines and cosines for a complex pair."""
    return [
        phase**k * _growth(rate, phase) * wave
        for (rate, frequency), multiplicity in _all_roots(polynomial, unknown).items()
        for wave in ([S.One] if frequency == 0 else [sp.cos(frequency * phase), sp.sin(frequency * phase)])
        for k in range(multiplicity)
    ]


def complex_roots(polynomial: Expr, unknown: Symbol) -> dict[Expr, int]:
    """Each root that can be written down, with its multiplicity."""
    return {
        rate + side * sp.I * frequency: multiplicity
        for (rate, frequency), multiplicity in _all_roots(polynomial, unknown).items()
        for side in (1, -1)
    }


def signed_root(e: Expr) -> Expr:
    """A square root that shows its factor I."""
    return sp.I * root(-e) if looks_negative(e) else root(e)


def square_root(e: Expr) -> Expr:
    """One of them. It knows the squares of a + b*sqrt(d), as the exponents at the roots of a quadratic often are."""
    field, fraction = in_field(e)
    radicals = [field.generators[relation.generator] for relation in field.relations if relation.degree == 2]
    if len(radicals) != 1 and sp.I not in radicals:
        return signed_root(e)
    radical = sp.I if sp.I in radicals else radicals[0]
    conjugate = substitute(field.expanded(fraction.num) / field.expanded(fraction.den), {radical: -radical})
    norm = root(e * conjugate)
    for side in (1, -1):
        half = root((e + conjugate) / 4 + side * norm / 2)
        if (
            half != 0
            and kernels_of(half) <= kernels_of(e) - {radical}
            and not half.has(sp.I)
            and normal(e - conjugate) != 0
        ):
            return normal(half + (e - conjugate) / (4 * half))
    return signed_root(e)


def _growth(rate: Expr, phase: Expr) -> Expr:
    if isinstance(phase, sp.log):
        return phase.args[0] ** rate
    return exponential(rate * phase) if phase.has(sp.log) else sp.exp(rate * phase)


@cached
def _all_roots(polynomial: Expr, unknown: Symbol) -> Counter[_Root]:
    field, fraction = in_field(polynomial)
    found: Counter[_Root] = Counter()
    for factor, multiplicity in field.factors(fraction.num, unknown):
        found.update(_roots(polynomial_coefficients(field.expanded(factor), unknown) or []) * multiplicity)
    return found


def _roots(terms: list[Expr]) -> list[_Root]:
    terms = [normal(term / terms[-1]) for term in terms]
    degree = len(terms) - 1
    if degree < 2:
        return [_Root(-term) for term in terms[:-1]]
    centre, new = normal(-terms[-2] / degree), Symbol("$root")
    shifted = sum(term * (new + centre) ** k for k, term in enumerate(terms))
    centred = terms if centre == 0 else polynomial_coefficients(shifted, new) or []
    if not any(term != 0 for term in centred[1:-1]):
        found = _of_binomial(-centred[0], degree)
    elif degree == 4 and centred[1] == 0:
        found = _of_biquadratic(centred[2], centred[0])
    elif all(term.is_Rational for term in terms):
        return _of_rational_polynomial(terms)
    else:
        found = _of_cubic(centred[1], centred[0]) if degree == 3 else []
    return [_Root(centre + rate, frequency) for rate, frequency in found]


def _of_binomial(value: Expr, degree: int) -> list[_Root]:
    if value == 0:
        return [_Root(value)] * degree
    if degree == 2 and (kernels_of(value) or value.has(sp.I)) and not looks_negative(value):
        return [_Root(side * square_root(value)) for side in (-1, 1)]
    negative = looks_negative(value)
    radius = root(-value if negative else value, S(degree))
    angles = [sp.pi * k / degree for k in range(int(negative), degree + 1, 2)]
    return [_Root(radius * sp.cos(a), radius * sp.sin(a)) for a in (reversed(angles) if degree == 2 else angles)]


def _of_biquadratic(b: Expr, c: Expr) -> list[_Root]:
    discriminant = normal(b**2 - 4 * c)
    if looks_negative(discriminant):
        middle = sp.sqrt(2 * root(c) - b)
        pairs = [[root(c), side * middle, S.One] for side in (1, -1)]
    else:
        pairs = [[(b + side * root(discriminant)) / 2, S.Zero, S.One] for side in (1, -1)]
    return [found for pair in pairs for found in _roots(pair)]


def _of_rational_polynomial(terms: list[Expr]) -> list[_Root]:
    roots = sp.Poly(terms[::-1], Symbol("_r")).all_roots(radicals=False)
    if len(roots) > 3:
        return [_Root(r) for r in roots]
    r = roots[0]  # dividing a cubic by a real root leaves a quadratic, which has a real form
    return [_Root(r), *_roots([terms[1] + r * (terms[2] + r), terms[2] + r, S.One])]


def _of_cubic(p: Expr, q: Expr) -> list[_Root]:
    """Cardano's formula for r^3 + p*r + q."""
    u = sp.cbrt(sp.sqrt(q**2 / 4 + p**3 / 27) - q / 2)
    v = -p / (3 * u)
    return [_Root(u + v), _Root(-(u + v) / 2, sp.sqrt(3) * (u - v) / 2)]
