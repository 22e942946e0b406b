"""An expression as a function of a power, an exponential or a tangent of its variable.

y^4 + 1/y^2 has the spacing 2, and in terms of u = y^2 it is u^2 + 1/u.
"""

from __future__ import annotations

import math

import sympy as sp
from sympy import Expr, Rational, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import HYPERBOLIC, TRIGONOMETRIC
from odelore.algebra.isolate import isolate
from odelore.algebra.nodes import kernels_of, mentions, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import loosen
from odelore.algebra.structure import collect, denominator, numerator

_INNER = Symbol("$inner")


def spacing(e: Expr, variable: Symbol) -> Expr | None:
    """The largest k for which e is a rational function of variable^k: 0 if it is constant, None if there is none."""
    keys = [key for part in (denominator, numerator) for key in collect(part(e), variable)]
    exponents = [normal(variable * diff(key, variable) / key) for key in keys]
    if any(mentions(exponent, variable) for exponent in exponents):
        return None
    gaps = [gap for exponent in exponents if (gap := normal(exponent - exponents[0])) != 0]
    if not gaps:
        return S.Zero
    ratios = [normal(gap / gaps[0]) for gap in gaps]
    if not all(ratio.is_Rational for ratio in ratios):
        return None
    step = gaps[0] * Rational(math.gcd(*(r.p for r in ratios)), math.lcm(*(r.q for r in ratios)))
    return -step if looks_negative(step) else step


def in_terms_of(e: Expr, variable: Symbol, inner: Expr) -> Expr | None:
    """e as a function of `inner`, for which the variable then stands. It holds where `inner` has an inverse."""
    for inverse in isolate(inner - _INNER, variable)[:1]:
        e = substitute(normal(e), {variable: inverse})
        waves = (k for k in kernels_of(e) if isinstance(k, (*TRIGONOMETRIC, *HYPERBOLIC)) and mentions(k, _INNER))
        e = substitute(e, {wave: _expanded(wave) for wave in waves})
        return loosen(substitute(e, {_INNER: variable}))
    return None


def _expanded(wave: Expr) -> Expr:
    """sinh(log(u)) and sin(2*atan(u)), which are rational in u."""
    wave = wave.func(sp.expand_mul(normal(wave.args[0])))
    return wave.rewrite(sp.exp) if wave.has(sp.log) else sp.expand_trig(wave)
