"""Integrals that need no search: a table, the chain rule, and residues.

With simple poles r alone, ∫p/q dx = Σ p(r)/q'(r)·log(x - r). So 1/(x^2 - 1) gives log(x - 1)/2 - log(x + 1)/2.
"""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.calculus import diff, over, raw_product
from odelore.algebra.field import in_field, normal
from odelore.algebra.field.fraction import Fraction
from odelore.algebra.integration.parallel_risch import upright
from odelore.algebra.nodes import (
    kernels_of,
    mentions,
)
from odelore.algebra.numeric import depends


def from_table(f: Expr, x: Symbol) -> Expr | None:
    """Powers, exponentials, sines and cosines of linear functions."""
    if not mentions(f, x):
        return f * x
    pairs = [factor.as_base_exp() for factor in Mul.make_args(f)]
    base, exponent = pairs[0][0], Add(*(e for _, e in pairs))
    if any(b != base for b, _ in pairs):
        return None
    if base is S.Exp1 and not mentions(rate := normal(diff(exponent, x)), x):
        return f / rate if rate != 0 else None
    if mentions(exponent, x) or (base.is_Add and exponent == 1):
        return None
    if not mentions(slope := normal(diff(base, x)), x) and slope != 0:
        exponent = normal(exponent + 1)
        return sp.log(base) / slope if exponent == 0 else base**exponent / (exponent * slope)
    if exponent == 1 and isinstance(f, sp.sin | sp.cos | sp.sinh | sp.cosh):
        slope = normal(diff(f.args[0], x))
        if not mentions(slope, x):
            return f.fdiff() / slope * (-1 if isinstance(f, sp.sin | sp.cos) else 1)
    return None


def by_chain_rule(f: Expr, x: Symbol) -> Expr | None:
    """c*u'*u^n for a sum u, and c*u'*exp(u)."""
    for factor in Mul.make_args(f):
        u, n = factor.as_base_exp()
        if u is S.Exp1 and mentions(n, x) and (scale := _constant(over(f, raw_product(factor, diff(n, x))), x)):
            return scale * factor
        if not (u.is_Add and n.is_Rational and mentions(u, x)) or (n.is_Integer and n > 0):
            continue
        if scale := _constant(over(f, raw_product(factor, diff(u, x))), x):
            return scale * sp.log(upright(u, x)) if n == -1 else normal(scale / (n + 1)) * u ** (n + 1)
    return None


def _constant(e: Expr, x: Symbol) -> Expr | None:
    return None if depends(e, x) or mentions(normal(e), x) else normal(e)


def by_residues(f: Expr, x: Symbol) -> Expr | None:
    """A proper rational function whose poles are simple and rational is a sum of logarithms."""
    field, fraction = in_field(f)
    if kernels_of(f) or not field.is_plain:
        return None
    index, poles = field.generators.index(x), field.factors(fraction.den, x)
    if fraction.num.degrees()[index] >= fraction.den.degrees()[index]:
        return None
    if any(count > 1 or q.degrees()[index] > 1 for q, count in poles):
        return None
    terms, slope = [], fraction.den.derivative(index)
    for q, _ in poles:
        # The resultant with q is the value at its root, times a power of its leading coefficient.
        excess = int(slope.degrees()[index] - fraction.num.degrees()[index])
        above = fraction.num.resultant(q, index) * (-q.derivative(index)) ** excess
        residue = field.expression(Fraction(above, slope.resultant(q, index)))
        terms.append(residue * sp.log(upright(field.expanded(q), x)))
    return Add(*terms)
