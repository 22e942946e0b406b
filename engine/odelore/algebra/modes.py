"""The real exponential solutions that the roots of a characteristic polynomial give."""

from __future__ import annotations

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.field import in_field, normal
from odelore.algebra.numeric import looks_negative
from odelore.algebra.quadrature import exponential
from odelore.algebra.radicals import root
from odelore.algebra.structure import polynomial_coefficients


def modes(polynomial: Expr, unknown: Symbol, phase: Expr) -> list[Expr]:
    """phase^k * exp(r*phase) for each root r, with sines and cosines for a complex pair."""
    field, fraction = in_field(polynomial)
    return [
        phase**k * wave
        for factor, multiplicity in field.factors(fraction.num, unknown)
        for wave in _waves(polynomial_coefficients(field.expanded(factor), unknown) or [], phase)
        for k in range(multiplicity)
    ]


def _waves(terms: list[Expr], phase: Expr) -> list[Expr]:
    terms = [normal(term / terms[-1]) for term in terms]
    degree = len(terms) - 1
    if degree == 1:
        return [exponential(-terms[0] * phase)]
    if degree == 2:
        centre = -terms[1] / 2
        square = normal(centre**2 - terms[0])
        if square == 0:
            return [exponential(centre * phase), phase * exponential(centre * phase)]
        if looks_negative(square):
            return _oscillation(centre, root(-square), phase)
        return [_growth(centre + side * root(square), phase) for side in (-1, 1)]
    if degree > 2 and not any(terms[1:-1]):
        return _roots_of_binomial(-terms[0], degree, phase)
    if degree == 4 and terms[1] == terms[3] == 0:
        return _roots_of_biquadratic(terms[2], terms[0], phase)
    if degree > 2 and all(term.is_Rational for term in terms):
        roots = sp.Poly(terms[::-1], Symbol("_r")).all_roots(radicals=False)
        if degree == 3:  # dividing by a real root leaves a quadratic, which has a real form
            r = roots[0]
            return [_growth(r, phase), *_waves([terms[1] + r * (terms[2] + r), terms[2] + r, terms[3]], phase)]
        return [_growth(r, phase) for r in roots]
    return []


def _growth(rate: Expr, phase: Expr) -> Expr:
    return phase.args[0] ** rate if isinstance(phase, sp.log) else sp.exp(rate * phase)


def _oscillation(rate: Expr, frequency: Expr, phase: Expr) -> list[Expr]:
    return [_growth(rate, phase) * wave(frequency * phase) for wave in (sp.cos, sp.sin)]


def _roots_of_binomial(value: Expr, degree: int, phase: Expr) -> list[Expr]:
    negative = looks_negative(value)
    radius, found = root(-value if negative else value, sp.S(degree)), []
    for k in range(int(negative), degree + 1, 2):
        cosine, sine = sp.cos(sp.pi * k / degree), sp.sin(sp.pi * k / degree)
        found += _oscillation(radius * cosine, radius * sine, phase) if sine else [_growth(radius * cosine, phase)]
    return found


def _roots_of_biquadratic(b: Expr, c: Expr, phase: Expr) -> list[Expr]:
    discriminant = normal(b**2 - 4 * c)
    if looks_negative(discriminant):
        middle = sp.sqrt(2 * root(c) - b)
        pairs = [[root(c), side * middle, sp.S.One] for side in (1, -1)]
    else:
        pairs = [[(b + side * root(discriminant)) / 2, sp.S.Zero, sp.S.One] for side in (1, -1)]
    return [wave for pair in pairs for wave in _waves(pair, phase)]
