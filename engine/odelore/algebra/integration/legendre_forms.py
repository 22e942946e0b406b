"""Elliptic integrals in Legendre's forms F, E and Π (DLMF 19.2), where the amplitude is evident and the result short.

An amplitude φ(x) turns f dx into R(s) dφ/Δ, with s = sin(φ)^2 and Δ^2 = 1 - m*s. With W = s*(1 - s)*(1 - m*s),

    R = A + B*(1 - m*s) + Σ C/(1 - n*s) + W'*T + 2*W*T'

is a linear system for the numbers A, B, C and the rational T, and the integral is A*F + B*E + Σ C*Π(n) + sqrt(W)*T.
For x^2/sqrt(1 - x^4), φ = asin(x) and m = -1 give E(φ|m) - F(φ|m).
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, size, substitute, symbols_of
from odelore.algebra.numeric import depends, is_zero_somewhere, looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.rewriting import in_terms_of, pole_order
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import denominator, factors_in, is_rational, polynomial_coefficients, split_factor
from odelore.algebra.tidy import tidy

_LONGEST = 120
_HIGHEST_DEGREE = 4
_RATE = Symbol("$rate")


class _Amplitude(NamedTuple):
    """dφ/Δ = unit*dx/sqrt(radicand), where `square` is sin(φ)^2, on an interval that holds the point `inside`."""

    phi: Expr
    square: Expr
    m: Expr
    unit: Expr
    inside: Expr


def _is_positive(e: Expr) -> bool:
    return looks_negative(-e)


def _circular(radicand: Expr, x: Symbol) -> Iterator[_Amplitude]:
    """a + b*cos(k*x) and a + b*sin(k*x), in any spelling."""
    rate = -diff(radicand, x, x, x) / diff(radicand, x)
    if depends(rate, x) or not _is_positive(rate):
        return
    k = root(normal(rate))
    mean = normal(radicand + diff(radicand, x, x) / k**2)
    for phase in (S.Zero, sp.pi / 2, sp.pi, -sp.pi / 2):
        slope, value = (normal(substitute(e, {x: phase / k})) for e in (diff(radicand, x), radicand))
        if slope == 0 and _is_positive(value):
            phi = (k * x - phase) / 2
            yield _Amplitude(phi, sp.sin(phi) ** 2, normal(2 - 2 * mean / value), k * root(value) / 2, phase / k)


def _from_quadratic(terms: list[Expr], height: Expr, unit: Expr, inside: Expr) -> Iterator[_Amplitude]:
    """For the factor c*(1 - alpha*q)*(1 - beta*q) of the radicand, where q is the square of `height`."""
    (c, b, a), q = terms, height**2
    if not _is_positive(c):
        return
    if _is_positive(4 * a * c - b**2):
        k = root(a / c, S(4))
        square, m = 4 * k**2 * q / (1 + k**2 * q) ** 2, normal(S.Half - b / (4 * c * k**2))
        yield _Amplitude(2 * sp.atan(k * height), square, m, 2 * k * unit * root(c), inside)
    rates = [normal(value) for value in isolate(c * _RATE**2 + b * _RATE + a, _RATE)]
    if len(rates) != 2 or any(kernels_of(rate) or rate.has(sp.I) for rate in rates):
        return
    for alpha, beta in (rates, rates[::-1]):
        if _is_positive(alpha) and not _is_positive(beta - alpha):
            phi, square, m = sp.asin(root(alpha) * height), alpha * q, normal(beta / alpha)
            yield _Amplitude(phi, square, m, unit * root(alpha * c), inside)
        elif _is_positive(-alpha) and _is_positive(-beta) and not _is_positive(alpha - beta):
            phi, square, m = sp.atan(root(-alpha) * height), alpha * q / (alpha * q - 1), normal(1 - beta / alpha)
            yield _Amplitude(phi, square, m, unit * root(-alpha * c), inside)


def _algebraic(terms: list[Expr], radicand: Expr, x: Symbol) -> Iterator[_Amplitude]:
    """An even quartic, or a cubic with a rational root."""
    if len(terms) == 5 and terms[1] == terms[3] == 0:
        yield from _from_quadratic(terms[::2], x, S.One, S.Zero)
    if len(terms) != 4:
        return
    for factor, side in itertools.product(factors_in(radicand, x), (S.One, S.NegativeOne)):
        if len(line := polynomial_coefficients(factor, x) or []) == 2:
            zero = -line[0] / line[1]
            shifted = polynomial_coefficients(substitute(radicand, {x: zero + side * x}), x) or []
            yield from _from_quadratic(shifted[1:], sp.sqrt(normal(side * (x - zero))), side / 2, zero + side / 10**6)


def _reduced(rational: Expr, amplitude: _Amplitude, radical: Expr, x: Symbol) -> Expr | None:
    """The integral of rational*dφ/Δ, with x standing for s in `rational`."""
    phi, square, m, unit, _ = amplitude
    below = denominator(rational)
    forms = {sp.elliptic_f(phi, m): S.One, sp.elliptic_e(phi, m): 1 - m * x}
    cubic = x * (1 - x) * (1 - m * x)
    for factor in factors_in(below, x):
        if len(line := polynomial_coefficients(factor, x) or []) != 2:
            return None
        if normal(substitute(cubic, {x: -line[0] / line[1]})) != 0:
            n = normal(-line[1] / line[0])
            forms[sp.elliptic_pi(n, phi, m)] = 1 / (1 - n * x)
    count = pole_order(below, x, None) + max(pole_order(rational, x, None) - 1, 0)
    if count > _HIGHEST_DEGREE:
        return None
    weights, coefficients = ([Symbol(f"${name}{n}") for n in range(k)] for name, k in (("a", len(forms)), ("b", count)))
    t = Add(*(c * x**n for n, c in enumerate(coefficients))) / below
    total = Add(*(c * form for c, form in zip(weights, forms.values(), strict=True)))
    gap = total + diff(cubic, x) * t + 2 * cubic * diff(t, x) - rational
    for values in solve_system([gap], [*weights, *coefficients], (x,)):
        elementary = substitute(substitute(t, values), {x: square}) * diff(square, x) * radical / (2 * unit)
        return Add(tidy(normal(elementary)), *(values[c] * form for c, form in zip(weights, forms, strict=True)))
    return None


def legendre_form(f: Expr, x: Symbol) -> Expr | None:
    """An antiderivative on the interval where the amplitude is real, for a rational function times square roots."""
    bases = {k.base for k in kernels_of(f) if k.is_Pow and k.exp.is_Rational and k.exp.q == 2 and mentions(k, x)}
    # The form depends on signs, and those of other variables and of constants of integration are open.
    if not bases or any(s.name.startswith("$") and s != x for base in bases for s in symbols_of(base)):
        return None
    either_root = Mul(*(sp.sqrt(base) * split_factor(denominator(base), x)[1] for base in bases))
    radicand, found = normal(either_root**2), {}
    terms = polynomial_coefficients(radicand, x)
    for amplitude in _circular(radicand, x) if terms is None else _algebraic(terms, radicand, x):
        radical = either_root if _is_positive(substitute(either_root, {x: amplitude.inside})) else -either_root
        rational = normal(f * radical / amplitude.unit)
        if mentions(rational, x):
            rational = in_terms_of(rational, x, amplitude.square)
        if amplitude.m not in (0, 1) and rational is not None and is_rational(rational, x):
            value = _reduced(rational, amplitude, radical, x)
            if value is not None and size(value) <= _LONGEST and is_zero_somewhere(diff(value, x) - f):
                found[value] = (_is_positive(amplitude.m - 1), size(value))
    return min(found, key=found.__getitem__, default=None)
