"""Rewritings that hold on part of the domain only, such as sqrt(u^2) = u. Their results must be verified."""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, Rational, S

from odelore.algebra.budget import cached
from odelore.algebra.field import normal
from odelore.algebra.functions import INVERSES
from odelore.algebra.nodes import Primitive, kernels_of
from odelore.algebra.numeric import looks_negative, sample


def root(e: Expr, index: Expr = S(2)) -> Expr:
    """One root of e, with perfect powers taken out. Which of the roots it is, is left open."""
    outside, inside = [], []
    for factor in Mul.make_args(normal(e)):
        base, exponent = factor.as_base_exp()
        if factor.is_Rational:
            outside.append(abs(factor) ** (1 / index))
            inside.append(sp.sign(factor))
        elif base is S.Exp1 or not exponent.is_Integer or (exponent / index).is_Integer:
            outside.append(base ** (exponent / index))
        elif index.is_Integer:
            whole = int(exponent / index)
            outside.append(base**whole)
            inside.append(base ** (exponent - whole * index))
        else:
            inside.append(factor)
    rest = Mul(*inside)
    if _is_reciprocal(rest):
        return Mul(*outside) / root(1 / rest, index)
    if index.is_odd and rest.could_extract_minus_sign() and not rest.is_Add:
        return -Mul(*outside) * (-rest) ** (1 / index)
    return Mul(*outside) * rest ** (1 / index)


@cached
def loosen(e: Expr) -> Expr:
    """Split powers and logarithms of products, and cancel functions against their inverses."""
    return normal(_loosen(normal(e))) if kernels_of(e) else normal(e)


@cached
def _loosen(e: Expr) -> Expr:
    if not kernels_of(e) or isinstance(e, Primitive) or not isinstance(e, Expr):
        return e
    args = [_loosen(arg) for arg in e.args]
    if e.is_Pow and not e.exp.is_Integer:
        return Mul(*(base ** (count * args[1]) for base, count in _positive_factors(args[0])))
    if isinstance(e, sp.log):
        return Add(*(count * sp.log(base) for base, count in _positive_factors(args[0])))
    if e.func in INVERSES and args[0].func is INVERSES[e.func]:
        return args[0].args[0]
    return e if tuple(args) == e.args else e.func(*args)


def _positive_factors(e: Expr) -> list[tuple[Expr, Expr]]:
    """Factors that are positive at the first sample point, where splitting is exact, and one for all the others."""
    split, rest = [], S.One
    for factor in Mul.make_args(normal(e)):
        base, count = (factor, S.One) if isinstance(factor, Rational) else factor.as_base_exp()
        value = sample(0)(base)
        if value.imag.contains(0) and value.real > 0 and not (base.is_Add and abs(count) == 1):
            split.append((base, count))
        elif count.is_even:
            split.append((-base if looks_negative(base) or value.real < 0 else base, count))
        else:
            rest *= factor
    if _is_reciprocal(rest):
        return [*split, (1 / rest, S.NegativeOne)]
    return split if rest == 1 else [*split, (rest, S.One)]


def _is_reciprocal(e: Expr) -> bool:
    return not e.is_Rational and all(f.is_Rational or (f.is_Pow and f.exp.is_negative) for f in Mul.make_args(e))
