"""SymPy's expression for a polynomial in the generators of a field."""

from __future__ import annotations

from flint import fmpq
from sympy import Add, Expr, Mul, Pow, Rational, S, exp

from odelore.algebra.budget import cached
from odelore.algebra.shortcuts import assembled, canonical_key, rational

Powers = tuple[tuple[Expr, int], ...]


@cached
def sum_of_terms(terms: tuple[tuple[int, int, Powers], ...]) -> Expr:
    """Each term is p/q times some powers. They are distinct, so they need only be sorted as SymPy would."""
    number, parts = S.Zero, []
    for p, q, powers in terms:
        product = _monomial(powers)
        if not powers:
            number = rational(p, q)
        elif product.is_Add or product.as_coeff_Mul()[0] is not S.One:
            return Add(*(Rational(p, q) * _monomial(powers) for p, q, powers in terms))
        else:
            parts.append(product if p == q else assembled(Mul, (rational(p, q), *Mul.make_args(product))))
    parts.sort(key=canonical_key)
    return assembled(Add, [number, *parts] if number else parts)


@cached
def _monomial(powers: Powers) -> Expr:
    factors = [whole_power(generator, n) for generator, n in powers]
    if len(factors) > 1 and any(generator.is_Pow or isinstance(generator, exp) for generator, _ in powers):
        return Mul(*factors)
    return assembled(Mul, sorted(factors, key=canonical_key))


@cached
def whole_power(base: Expr, exponent: int) -> Expr:
    return base if exponent == 1 else Pow(base, rational(exponent))


def as_rational(number: fmpq) -> Rational:
    return rational(int(number.p), int(number.q))
