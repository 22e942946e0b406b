"""An expression as a function of a power, an exponential or a tangent of its variable.

y^4 + 1/y^2 has the spacing 2, and in terms of u = y^2 it is u^2 + 1/u.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import sympy as sp
from sympy import Expr, Rational, S, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff, over, raw_product
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.functions import HYPERBOLIC, TRIGONOMETRIC
from odelore.algebra.nodes import kernels_of, mentions, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import loosen, root
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import collect, degree, denominator, is_rational, numerator

_INNER = Symbol("$inner")


@cached
def spacing(e: Expr, variable: Symbol) -> Expr | None:
    """The largest k for which e is a rational function of variable^k: 0 if it is constant, None if there is none."""
    keys = [key for part in (denominator, numerator) for key in collect(part(e), variable)]
    exponents = []
    for key in keys:
        if (exponent := _exponent(key, variable)) is None:
            exponent = normal(over(raw_product(variable, diff(key, variable)), key))
        if mentions(exponent, variable):
            return None
        exponents.append(exponent)
    gaps = [gap for exponent in exponents if (gap := normal(exponent - exponents[0])) != 0]
    if not gaps:
        return S.Zero
    ratios = [normal(gap / gaps[0]) for gap in gaps]
    if not all(ratio.is_Rational for ratio in ratios):
        return None
    step = gaps[0] * Rational(math.gcd(*(r.p for r in ratios)), math.lcm(*(r.q for r in ratios)))
    return -step if looks_negative(step) else step


def _exponent(key: Expr, variable: Symbol) -> Expr | None:
    """If the key is written as powers of the variable alone."""
    powers = [factor.as_base_exp() for factor in sp.Mul.make_args(key) if factor is not S.One]
    return sp.Add(*(n for _, n in powers)) if all(base == variable for base, _ in powers) else None


def in_terms_of(e: Expr, variable: Symbol, inner: Expr) -> Expr | None:
    """e as a function of `inner`, for which the variable then stands. It holds where `inner` has an inverse."""
    base, exponent = inner.as_base_exp()
    is_power = base == variable and exponent.is_Rational
    for inverse in [_INNER ** (1 / exponent)] if is_power else isolate(inner - _INNER, variable)[:1]:
        e = substitute(normal(e), {variable: inverse})
        waves = (k for k in kernels_of(e) if isinstance(k, (*TRIGONOMETRIC, *HYPERBOLIC)) and mentions(k, _INNER))
        e = substitute(e, {wave: _expanded(wave) for wave in waves})
        e = loosen(substitute(e, {_INNER: variable}))
        odd = (k for k in kernels_of(e) if k.is_Pow and k.exp.is_Rational and k.exp.q % 2 and mentions(k, variable))
        return normal(substitute(e, {k: root(k.base, S(k.exp.q)) ** k.exp.p for k in odd}))
    return None


def rationalising(rate: Expr, variable: Symbol) -> Iterator[tuple[Expr, Expr]]:
    """Each function u of the variable whose own rate of change is rational in u, with that rate.

    The variable changes at `rate`. The candidates are itself, its powers, exponentials and tangents.
    """
    field, _ = in_field(rate)
    kernels = [field.generators[i] for i in field.indices(variable)]
    if kernels == [variable]:
        yield variable, rate
    candidates = []
    if (k := spacing(rate / variable, variable)) and k != 1:
        candidates += [variable**k, variable ** (k / 2)] if k.is_even and k != 2 else [variable**k]
    for kernel in kernels:
        if isinstance(kernel, (sp.exp, *TRIGONOMETRIC, *HYPERBOLIC)) and degree(kernel.args[0], variable) == 1:
            (angle,) = kernel.args
            candidates += [sp.tan(angle), sp.tan(angle / 2)] if isinstance(kernel, TRIGONOMETRIC) else [sp.exp(angle)]
    for u in dict.fromkeys(candidates):
        found = in_terms_of(rate * diff(u, variable), variable, u)
        if found is not None and is_rational(found, variable):
            yield u, found


def pole_order(e: Expr, variable: Symbol, place: Expr | None) -> int:
    """The order of a rational function's pole at the roots of an irreducible polynomial, or with None at infinity."""
    field = Field([e, variable, place or S.One])
    fraction, index = field(e), field.generators.index(variable)
    if place is None:
        return int(fraction.num.degrees()[index] - fraction.den.degrees()[index])
    order, factor = 0, field.polynomial(place)
    for part, side in ((fraction.den, 1), (fraction.num, -1)):
        while (part % factor).is_zero():
            part, order = part / factor, order + side
    return order


def _expanded(wave: Expr) -> Expr:
    """sinh(log(u)) and sin(2*atan(u)), which are rational in u."""
    wave = wave.func(sp.expand_mul(normal(wave.args[0])))
    return wave.rewrite(sp.exp) if wave.has(sp.log) else sp.expand_trig(wave)
