"""Quotients of FLINT polynomials."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from odelore.algebra.budget import GaveUp, spend

Polynomial: TypeAlias = fmpq_mpoly
Exponents = tuple[int, ...]
_MOST_PRODUCTS = 4_000_000


@functools.cache
def ring(size: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("g", max(size, 1)), "lex")


@functools.cache
def ring_generators(size: int) -> tuple[Polynomial, ...]:
    return tuple(ring(size).gens())


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    products = len(a) * len(b)
    if products > 200:
        if products > _MOST_PRODUCTS:
            raise GaveUp("the polynomials are too large", "size")
        spend(products / 200)
    return a * b


def power(base: Polynomial, exponent: int) -> Polynomial:
    if len(base) ** min(exponent, 9) <= 200 and (exponent < 9 or len(base) == 1):
        return base**exponent
    result = base.context().constant(1)
    for _ in range(exponent):
        result = times(result, base)
    return result


def present(polynomial: Polynomial) -> list[int]:
    """The indices of the generators that occur."""
    return [i for i, degree in enumerate(polynomial.degrees()) if degree > 0]


def coefficients(polynomial: Polynomial, index: int) -> list[Polynomial]:
    """The coefficients in one generator, constant term first."""
    generator, found = polynomial.context().gen(index), []
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, generator)
        found.append(remainder)
    return found


def split_terms(polynomial: Polynomial, indices: Sequence[int]) -> dict[Exponents, Polynomial]:
    """The coefficient of each monomial in the given generators."""
    spend(len(polynomial) / 2)
    groups: dict[Exponents, dict[Exponents, fmpq]] = {}
    for exponents, coefficient in polynomial.terms():
        rest = list(exponents)
        for i in indices:
            rest[i] = 0
        groups.setdefault(tuple(int(exponents[i]) for i in indices), {})[tuple(rest)] = coefficient
    return {key: polynomial.context().from_dict(terms) for key, terms in groups.items()}


def monomial(generators: Sequence[Polynomial], exponents: Iterable[int]) -> Polynomial:
    result = generators[0].context().constant(1)
    for generator, exponent in zip(generators, exponents, strict=True):
        if exponent:
            result *= generator**exponent
    return result


def factors(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """The irreducible factors with their multiplicities, shortest first."""
    if polynomial.total_degree() == 1:
        return squarefree_factors(polynomial)[1]
    spend(3 + len(polynomial) * (1 + len(polynomial) / 200))
    return sorted(((f, int(m)) for f, m in polynomial.factor()[1]), key=lambda pair: (len(pair[0]), str(pair[0])))


def squarefree_factors(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """The content and the factors. Most polynomials are so simple that FLINT's setting up would be the main cost."""
    if polynomial.total_degree() > 1 and not (len(polynomial) == 2 and polynomial.term_content().is_one()):
        return polynomial.factor_squarefree()
    numbers = polynomial.coeffs()
    content = fmpq(math.gcd(*(int(c.p) for c in numbers)), math.lcm(*(int(c.q) for c in numbers)))
    content = -content if numbers[0] < 0 else content
    return content, [(polynomial if content == 1 else polynomial / content, 1)]


class Fraction:
    """A quotient in lowest terms, with a monic denominator."""

    __slots__ = ("den", "num")

    def __init__(self, num: Polynomial, den: Polynomial | None = None) -> None:
        if den is None:
            den = num.context().constant(1)
        elif not den.is_one():
            if den.is_zero():
                raise ZeroDivisionError
            terms = len(num) + len(den)
            spend(0.3 + terms / 20 * (1 + terms / 2000))
            if not (common := num.gcd(den)).is_one():
                num, den = num / common, den / common
            if (lead := den.leading_coefficient()) != 1:
                num, den = num / lead, den / lead
        self.num, self.den = num, den

    @classmethod
    def lowest(cls, num: Polynomial, den: Polynomial) -> Fraction:
        """For parts that are known to be coprime, with the denominator monic."""
        fraction = object.__new__(cls)
        fraction.num, fraction.den = num, den
        return fraction

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __len__(self) -> int:
        return len(self.num) + len(self.den)

    def __neg__(self) -> Fraction:
        return Fraction.lowest(-self.num, self.den)

    def __add__(self, other: Fraction) -> Fraction:
        if self.den == other.den:
            return Fraction(self.num + other.num, self.den)
        common = self.den.gcd(other.den)
        mine, theirs = self.den / common, other.den / common
        return Fraction(times(self.num, theirs) + times(other.num, mine), times(self.den, theirs))

    def __sub__(self, other: Fraction) -> Fraction:
        return self + -other

    def __mul__(self, other: Fraction) -> Fraction:
        return Fraction(times(self.num, other.num), times(self.den, other.den))

    def __truediv__(self, other: Fraction) -> Fraction:
        return Fraction(times(self.num, other.den), times(self.den, other.num))

    def __pow__(self, exponent: int) -> Fraction:
        if exponent == 1:
            return self
        num, den = self.num, self.den
        if exponent != -1:
            num, den = power(num, abs(exponent)), den if den.is_one() else power(den, abs(exponent))
        if exponent >= 0:
            return Fraction.lowest(num, den)
        lead = num.leading_coefficient()
        if not lead:
            raise ZeroDivisionError
        return Fraction.lowest(den, num) if lead == 1 else Fraction.lowest(den / lead, num / lead)


def sum_of(fractions: Sequence[Fraction]) -> Fraction:
    """Cancel once, at the end."""
    if all(fraction.den.is_one() for fraction in fractions):
        return Fraction.lowest(sum([f.num for f in fractions[1:]], fractions[0].num), fractions[0].den)
    numerators, common = over_common_denominator(fractions)
    return Fraction(sum(numerators[1:], numerators[0]), common)


def over_common_denominator(fractions: Sequence[Fraction]) -> tuple[list[Polynomial], Polynomial]:
    common = fractions[0].den
    for fraction in fractions[1:]:
        if fraction.den != common and not fraction.den.is_one():
            common = times(common, fraction.den / common.gcd(fraction.den))
    return [f.num if f.den == common else times(f.num, common / f.den) for f in fractions], common
