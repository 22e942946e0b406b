"""The response of an operator with constant coefficients to polynomials times exponentials, sines and cosines.

L(exp(r*x)*u) = exp(r*x)*L(D + r)u, so a polynomial u follows by division. For example, y'' + 4*y = cos(2*x) resonates,
and gives x*sin(2*x)/4. Variation of parameters finds the same, but more slowly and in a longer form.
"""

from __future__ import annotations

import math

import sympy as sp
from sympy import Add, Expr, I, S, Symbol

from odelore.algebra.budget import spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import Fraction, coefficients, sum_of
from odelore.algebra.nodes import kernels_of, mentions, size, substitute, symbols_of
from odelore.algebra.structure import denominator
from odelore.algebra.tidy import tidy
from odelore.linear.operators import Operator
from odelore.linear.weights import real_and_imaginary
from odelore.notation.jet import X

# The polynomial that multiplies exp(growth + I*phase), by growth and phase.
Waves = dict[tuple[Expr, Expr], Expr]
_HIGHEST_POWER = 40
_RATE, _FREQUENCY = Symbol("$rate"), Symbol("$frequency")


def response(operator: Operator, forcing: Expr) -> Expr | None:
    parts = (forcing, *operator.coefficients)
    if forcing == 0 or any(e.has(I) for e in parts) or any(mentions(c, X) for c in operator.coefficients):
        return None
    if (waves := _waves(forcing)) is None:
        return None
    amplitudes: dict[Expr, list[Expr]] = {}
    for (growth, phase), polynomial in waves.items():
        if not phase.could_extract_minus_sign():  # the conjugate term doubles the real part
            count = 1 if phase == 0 else 2
            real, imaginary = _amplitude(operator, diff(growth, X), diff(phase, X), normal(count * polynomial))
            angle = tidy(phase, (X,))
            amplitudes.setdefault(sp.exp(growth), []).append(real * sp.cos(angle) - imaginary * sp.sin(angle))
    y = Add(*(front * Add(*terms) for front, terms in amplitudes.items()))
    return _in_hyperbolic_functions(y) if forcing.has(sp.sinh, sp.cosh) else y


def _amplitude(operator: Operator, rate: Expr, frequency: Expr, polynomial: Expr) -> tuple[Expr, Expr]:
    """The real and imaginary parts of u. With parameters, they keep the textbook's (k - m*w^2)^2 + b^2*w^2."""
    twisted = operator.twisted(normal(rate + I * frequency))
    if mentions(polynomial, X) or twisted.coefficients[0] == 0 or not symbols_of(twisted.coefficients[0]):
        real, imaginary = real_and_imaginary(_divided(twisted, polynomial))
        return tidy(real, (X,)), tidy(imaginary, (X,))
    slots = {_RATE: normal(rate), _FREQUENCY: normal(frequency)}
    value = Add(*(c * (_RATE + I * _FREQUENCY) ** j for j, c in enumerate((*operator.coefficients, S.One))))
    scale = denominator(value)
    a, b = (substitute(sp.expand(part), slots) for part in real_and_imaginary(scale * value))
    c, d = real_and_imaginary(scale * polynomial)
    return (c / a, d / a) if b == 0 else ((a * c + b * d) / (a**2 + b**2), (a * d - b * c) / (a**2 + b**2))


def _waves(e: Expr) -> Waves | None:
    """e as a sum of polynomial*exp(growth + I*phase), with the growth and the phase linear in x."""
    if e == X or not mentions(e, X):
        return {(S.Zero, S.Zero): e}
    if e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer and 0 < e.exp <= _HIGHEST_POWER):
        total: Waves = {} if e.is_Add else {(S.Zero, S.Zero): S.One}
        for part in [e.base] * int(e.exp) if e.is_Pow else e.args:
            if (waves := _waves(part)) is None:
                return None
            total = _merged([*total.items(), *waves.items()]) if e.is_Add else _product(total, waves)
        return total
    if not isinstance(e, sp.exp | sp.sin | sp.cos | sp.sinh | sp.cosh) or mentions(normal(diff(e.args[0], X)), X):
        return None
    u = sp.expand(e.args[0])
    if isinstance(e, sp.exp):
        return {(u, S.Zero): S.One}
    if isinstance(e, sp.sinh | sp.cosh):
        return {(u, S.Zero): S.Half, (-u, S.Zero): S.Half if isinstance(e, sp.cosh) else -S.Half}
    amplitude = S.Half if isinstance(e, sp.cos) else -I / 2
    return {(S.Zero, u): amplitude, (S.Zero, -u): sp.conjugate(amplitude)}


def _merged(terms: list[tuple[tuple[Expr, Expr], Expr]]) -> Waves:
    spend(10 * len(terms))
    total: Waves = {}
    for key, polynomial in terms:
        total[key] = total.get(key, S.Zero) + polynomial
    return total


def _product(left: Waves, right: Waves) -> Waves:
    return _merged([((a + c, b + d), p * q) for (a, b), p in left.items() for (c, d), q in right.items()])


def _divided(operator: Operator, polynomial: Expr) -> Expr:
    """The polynomial that the operator takes to this one, with no term that it annihilates."""
    field = operator.field(polynomial)
    terms, fraction = field.dense(operator), field(polynomial)
    resonance = next(j for j, c in enumerate(terms) if c)
    right = [Fraction(c, fraction.den) for c in coefficients(fraction.num, field.x)]
    found: dict[int, Fraction] = {}
    for k in reversed(range(len(right))):
        known = (
            terms[j] * found[k + j] * field.number(math.perm(k + j, j)) for j in range(len(terms)) if k + j in found
        )
        lead = terms[resonance] * field.number(math.perm(k + resonance, resonance))
        found[k + resonance] = field.simplest((right[k] - sum_of([field.zero, *known])) / lead)
    return Add(*(field.expression(c) * X**k for k, c in found.items()))


def _in_hyperbolic_functions(y: Expr) -> Expr:
    table = {k: sp.cosh(k.args[0]) + sp.sinh(k.args[0]) for k in kernels_of(y) if isinstance(k, sp.exp)}
    return min(y, tidy(normal(substitute(y, table)), (X,)), key=size)
