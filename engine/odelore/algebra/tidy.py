"""Writing an expression as a person would. Every form here has the same value as the original."""

from __future__ import annotations

import itertools

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.field import in_field, normal
from odelore.algebra.field.orders import in_two_orders
from odelore.algebra.nodes import Primitive, kernels_of, mentions, size, substitute, symbols_of
from odelore.algebra.structure import apart, collect

_QUOTIENTS = ((sp.sin, sp.cos, sp.tan), (sp.sinh, sp.cosh, sp.tanh))


@cached
def tidy(e: Expr, *groupings: tuple[Symbol, ...]) -> Expr:
    """The shortest of a few forms: as given, as one quotient, and collected by each group of symbols."""
    if e.is_Symbol or e.is_Rational:
        return e
    forms = [e]
    with allowance(LIMITS.rewriting):
        forms.append(normal(e))
        for variables in groupings:
            if not symbols_of(e).isdisjoint(variables) and len(in_field(e)[1]) > 2:  # one term is collected already
                forms.append(Add(*(key * c for key, c in collect(e, *variables).items())))
        forms += _in_tangents(forms[1])
        forms += (tidy(normal(form), *groupings) for form in in_two_orders(forms[1]))
    return min(map(merge_powers, dict.fromkeys(forms)), key=_length)


def _in_tangents(e: Expr) -> list[Expr]:
    """The forms with tan or tanh alone, if e is rational in it."""
    for (sine, cosine, tangent), side in zip(_QUOTIENTS, (1, -1), strict=True):
        angles = {k.args[0] for k in kernels_of(e) if isinstance(k, sine | cosine)}
        if len(angles) == 1 and cosine(angle := angles.pop()) in kernels_of(e):
            t = Symbol("$tangent")
            scale = 1 / sp.sqrt(1 + side * t**2)
            rational = normal(substitute(e, {sine(angle): t * scale, cosine(angle): scale}))
            if not any(mentions(k, t) for k in kernels_of(rational)):
                forms = (rational, Add(*(key * c for key, c in collect(rational, t).items())))
                return [substitute(form, {t: tangent(angle)}) for form in forms]
    growing = [k for k in kernels_of(e) if isinstance(k, sp.exp)]
    if len(growing) == 1 and any(
        f.is_Pow and f.base.is_Add and f.exp == -1 and growing[0] in kernels_of(f) for f in Mul.make_args(e)
    ):
        t = Symbol("$tangent")
        return [
            substitute(normal(substitute(e, {growing[0]: (1 + t) / (1 - t)})), {t: sp.tanh(growing[0].args[0] / 2)})
        ]
    return []


@cached
def _length(e: Expr) -> float:
    """The number of things that a reader sees: signs and reciprocals cost little."""
    if not e.args:
        return 0.2 if e is S.NegativeOne else 1
    return (0.3 if e.is_Add or e.is_Mul or e.is_Pow else 1.5) + sum(map(_length, e.args))


@cached
def merge_powers(e: Expr) -> Expr:
    """x*x^n as x^(n + 1), exp(a)*exp(b) as exp(a + b), sin/cos as tan; and raw sums and products put in order."""
    if not e.args or not isinstance(e, Expr):
        return e
    args = [merge_powers(arg) for arg in e.args]
    if (isinstance(e, Primitive) or e.is_Function) and tuple(args) == e.args:
        return e
    if isinstance(e, Primitive):
        outside, _ = apart(args[0], args[1])
        return outside * Primitive(args[0] / outside, *args[1:]) if outside != 0 else S.Zero
    e = e.func(*args)
    if not (e.is_Mul and kernels_of(e)):
        return e
    exponents: dict[Expr, list[Expr]] = {}
    for factor in e.args:
        base, exponent = (factor, S.One) if factor.is_Rational else factor.as_base_exp()
        exponents.setdefault(base, []).append(exponent)
    powers = {base: _sum(found) for base, found in exponents.items() if not base.is_Rational}
    numbers = [base**exponent for base, found in exponents.items() if base.is_Rational for exponent in found]
    for base in list(powers):
        if base.is_Mul and powers[base] == S.Half:  # sqrt(c*s)/s reads better as c/sqrt(c*s)
            for part, side in itertools.product(base.args, (1, -1)):
                if part.is_Add and powers[base] > 0 and powers.get(side * part) == -1:
                    powers[base], powers[side * part] = -S.Half, S.Zero
                    numbers.append(side * Mul(*(f for f in base.args if f != part)))
        for sine, cosine, tangent in _QUOTIENTS:
            count = powers[base]
            if isinstance(base, sine) and count.is_Integer and powers.get(cosine(*base.args)) == -count:
                powers[base] = powers[cosine(*base.args)] = S.Zero
                powers[tangent(*base.args)] = count
    return Mul(*numbers, *(base**exponent for base, exponent in powers.items()))


def _sum(terms: list[Expr]) -> Expr:
    total = Add(*terms)
    return total if len(terms) == 1 else min(total, normal(total), key=size)
