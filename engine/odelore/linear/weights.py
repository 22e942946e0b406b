"""The function w = exp(∫rate dx) as a textbook writes it: the rate 1/(2*(x - 1)) - 1 gives sqrt(1 - x)*exp(-x) on (0, 1)."""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.fraction import Fraction, Polynomial, coefficients
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.quadrature import exp_integral, integrate
from odelore.algebra.structure import is_rational
from odelore.algebra.tidy import merge_powers, tidy
from odelore.notation.jet import X

_WORK = 3000


def value_at_roots(e: Expr, factor: Expr) -> Expr | None:
    """The value of a rational function at the roots of an irreducible polynomial, if it is the same at all of them."""
    field = Field([e, factor])
    fraction, modulus = field(e), field(factor).num
    above, below = (_remainder(part, modulus, field.generators.index(X)) for part in (fraction.num, fraction.den))
    value = next((a / b for a, b in zip(above, below, strict=True) if field.reduce(b)), None)
    if value is None or any(field.reduce(a - value * b) for a, b in zip(above, below, strict=True)):
        return None
    return field.expression(field.simplest(value))


def _remainder(polynomial: Polynomial, modulus: Polynomial, index: int) -> list[Fraction]:
    *lower, lead = map(Fraction, coefficients(modulus, index))
    rest = [Fraction(modulus * 0)] * len(lower)
    for c in reversed(coefficients(polynomial, index)):
        excess = rest[-1] / lead
        rest = [a - excess * b for a, b in zip([Fraction(c), *rest], lower, strict=False)]
    return rest


@cached
def weight(rate: Expr, inside: Expr | None = None) -> Expr:
    """exp(∫rate dx), up to a constant factor. The bases of its powers are positive where x is `inside`."""
    rate = normal(rate)
    bases: dict[Expr, list[Expr]] = {}
    if is_rational(rate, X):
        field, fraction = in_field(rate)
        for factor in (field.expanded(f) for f, count in field.factors(fraction.den, X) if count == 1):
            slope = diff(factor, X) / factor
            if (residue := value_at_roots(rate / slope, factor)) is not None:
                negative = looks_negative(factor if inside is None else substitute(factor, {X: inside}))
                bases.setdefault(residue, []).append(-factor if negative else factor)
                rate = normal(rate - residue * slope)
    powers = (min(Mul(*(b**n for b in found)), sp.expand(Mul(*found)) ** n, key=size) for n, found in bases.items())
    return merge_powers(Mul(*powers, exp_integral(rate, X) if rate != 0 else S.One))


def with_one_weight(y: Expr) -> Expr:
    """A constant multiple of y, with its powers and exponentials made into one weight where that is shorter."""
    powers = [f for f in Mul.make_args(y) if (f.is_Pow or isinstance(f, sp.exp)) and mentions(f, X)]
    if len(powers) > 1 and not all(f.is_Pow and f.exp.is_Integer for f in powers):
        with allowance(_WORK):
            merged = weight(Add(*(diff(f, X) / f for f in powers)))
            if size(merged) < size(Mul(*powers)) and not nesting(merged):
                return merged * Mul(*(f for f in Mul.make_args(y) if f not in powers))
    return y


def real_and_imaginary(e: Expr) -> tuple[Expr, Expr]:
    """The parts of an expression that is rational in I, and whose other symbols are real."""
    conjugate = substitute(e, {sp.I: -sp.I})
    return normal((e + conjugate) / 2), normal((e - conjugate) / (2 * sp.I))


def real_pair(rate: Expr, amplitude: Expr) -> list[Expr]:
    """The real and imaginary parts of amplitude*exp(∫rate dx)."""
    (growth, frequency), (a, b) = real_and_imaginary(rate), real_and_imaginary(amplitude)
    phase = tidy(integrate(frequency, X))
    cosine, sine = sp.cos(phase), sp.sin(phase)
    return [weight(growth) * wave for wave in (a * cosine - b * sine, a * sine + b * cosine)]
