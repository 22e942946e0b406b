"""Taking an expression apart by what its parts depend on, however it is written."""

from __future__ import annotations

from sympy import Expr, Integer, Mul, S, Symbol

from odelore.algebra.budget import GaveUp, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, in_field, is_monomial, normal
from odelore.algebra.field.fraction import Fraction, Polynomial, coefficients, monomial, present, split_terms
from odelore.algebra.nodes import is_undefined, kernels_of, mentions, substitute
from odelore.algebra.numeric import depends, is_finite, is_zero
from odelore.algebra.radicals import loosen

_HARMLESS_VALUES = (S.Zero, S.One, S(2), S.Half, S(3))


def numerator(e: Expr) -> Expr:
    return Mul(*[f for f in Mul.make_args(normal(e)) if not _is_below(f)])


def denominator(e: Expr) -> Expr:
    return Mul(*(1 / f for f in Mul.make_args(normal(e)) if _is_below(f)))


def _is_below(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.could_extract_minus_sign())


def factors_in(e: Expr, *variables: Symbol) -> list[Expr]:
    """The irreducible factors of the numerator that hold one of the variables."""
    if e.is_Symbol:
        return [e] if e in variables else []
    field, fraction = in_field(e)
    if not field.is_plain:
        field, fraction = in_field(numerator(e))
    return [field.expanded(f) for f, _ in field.factors(fraction.num, *variables)] if fraction else []


@cached
def collect(e: Expr, *variables: Symbol) -> dict[Expr, Expr]:
    """Write e as a sum of key * coefficient, where the coefficients are free of the variables."""
    if not mentions(e, *variables):
        return {} if normal(e) is S.Zero else {S.One: normal(e)}
    if is_monomial(e):
        constant, key = apart(normal(e), *variables)
        return {key: constant} if constant is not S.Zero else {}
    field, fraction = in_field(e)
    indices = field.indices(*variables)
    if not indices:
        return collect(normal(e))
    outside = _content(fraction.den, indices)
    inside, generators = fraction.den / outside, [field.ring.gen(i) for i in indices]
    terms = {}
    for exponents, coefficient in split_terms(fraction.num, indices).items():
        scale, key = field.expression(Fraction(monomial(generators, exponents), inside)).as_coeff_Mul()
        terms[key] = scale * field.expression(Fraction(coefficient, outside))
    return terms


def apart(product: Expr, *variables: Symbol) -> tuple[Expr, Expr]:
    """The factors that are free of the variables, and the others, as they are written."""
    factors = Mul.make_args(product)
    inside = [factor for factor in factors if mentions(factor, *variables)]
    return Mul(*[factor for factor in factors if not mentions(factor, *variables)]), Mul(*inside)


def _content(polynomial: Polynomial, indices: list[int]) -> Polynomial:
    """The largest factor that is free of these generators."""
    if len(polynomial) == 1:
        degrees = [0 if i in indices else degree for i, degree in enumerate(polynomial.degrees())]
        return polynomial.context().term(exp_vec=tuple(degrees))
    if set(present(polynomial)).issubset(indices):
        return polynomial.context().constant(1)
    common = polynomial.context().constant(0)
    for coefficient in split_terms(polynomial, indices).values():
        common = common.gcd(coefficient)
    return common


@cached
def split_factor(e: Expr, *variables: Symbol) -> tuple[Expr, Expr]:
    """Write e as (factors free of the variables) * (the rest)."""
    if is_monomial(e):
        return apart(normal(e), *variables)
    field, fraction = in_field(e)
    if not fraction:
        return S.Zero, S.One
    indices = field.indices(*variables)
    outside = Fraction(_content(fraction.num, indices), _content(fraction.den, indices))
    inside = field.expression(fraction / outside)
    # The normal form has taken the numbers out of each sum, but not out of one that stands alone or under a root.
    number, inside = inside.as_content_primitive() if inside.is_Add or kernels_of(inside) else (S.One, inside)
    if inside.is_Mul and inside.args[0].is_Rational:
        number, inside = number * inside.args[0], inside / inside.args[0]
    free = [f for f in Mul.make_args(inside) if not mentions(f, *variables)]
    return Mul(number, field.expression(outside), *free), inside / Mul(*free)


@cached
def _coefficients(e: Expr, variable: Symbol) -> list[Expr] | None:
    if not (count := degree(e, variable)):
        return None if count is None else [normal(e)]
    field, fraction = in_field(e)
    terms = coefficients(fraction.num, field.generators.index(variable))
    return [field.expression(Fraction(c, fraction.den)) for c in terms]


def polynomial_coefficients(e: Expr, variable: Symbol) -> list[Expr] | None:
    """The coefficients, constant term first, or None if e is no polynomial in the variable."""
    found = _coefficients(e, variable)
    return None if found is None else list(found)


def only_root(e: Expr, variable: Symbol) -> Expr | None:
    """The zero of e, if e is a polynomial of the first degree in the variable."""
    if degree(e, variable) != 1:
        return None
    field, fraction = in_field(e)
    rest, slope = coefficients(fraction.num, field.generators.index(variable))
    return normal(field.expression(Fraction(-rest, slope)))


def is_linear_in(e: Expr, *variables: Symbol) -> bool:
    """Whether e is a polynomial of at most the first degree in all the variables together."""
    field, fraction = in_field(e)
    used = _generators_in(field, fraction, *variables)
    if field.relations or not all(field.generators[i].is_Symbol for i in used):
        return not any(depends(diff(e, a), b) for a in reversed(variables) for b in variables)
    below = fraction.den.degrees()
    return not any(below[i] for i in used) and all(sum(term[i] for i in used) <= 1 for term in fraction.num.monoms())


@cached
def degree(e: Expr, variable: Symbol) -> Integer | None:
    field, fraction = in_field(e)
    used = _generators_in(field, fraction, variable)
    if not used:
        return S.Zero
    if len(used) > 1 or field.generators[used[0]] != variable or fraction.den.degrees()[used[0]]:
        return None
    return Integer(int(fraction.num.degrees()[used[0]]))


def is_squarefree(e: Expr, variable: Symbol) -> bool:
    """Whether a polynomial in the variable has no repeated root."""
    field, fraction = in_field(e)
    index = field.generators.index(variable)
    if field.relations:  # a root may repeat only by virtue of sqrt(2)^2 = 2
        return bool(field.reduce(Fraction(fraction.num.discriminant(index))))
    return bool(fraction.num.gcd(fraction.num.derivative(index)).degrees()[index] == 0)


def _generators_in(field: Field, fraction: Fraction, *variables: Symbol) -> list[int]:
    """Those that hold a variable, and have not cancelled."""
    above, below = fraction.num.degrees(), fraction.den.degrees()
    return [i for i in field.indices(*variables) if above[i] > 0 or below[i] > 0]


def is_rational(e: Expr, *variables: Symbol) -> bool:
    field, fraction = in_field(e)
    return all(field.generators[i].is_Symbol for i in _generators_in(field, fraction, *variables))


def at_harmless_value(e: Expr, variable: Symbol, nonzero: bool = False) -> Expr:
    """The value where the variable is a small number at which e is finite."""
    if not mentions(e, variable):
        return e
    for value in (S.One, *_HARMLESS_VALUES) if nonzero else _HARMLESS_VALUES:
        with allowance():
            result = substitute(e, {variable: value})
            if not is_undefined(result) and is_finite(result) and not (nonzero and is_zero(result)):
                return normal(result)
    raise GaveUp("no harmless value")


def without(e: Expr, *variables: Symbol) -> Expr | None:
    """The same expression with no mention of the variables, or None if it depends on one."""
    return None if any(depends(e, variable) for variable in variables) else cleaned(e, *variables)


def _drop(e: Expr, variable: Symbol) -> Expr:
    if not mentions(loose := loosen(e), variable) and is_zero(loose - e):
        return loose
    for value in (S.One, *_HARMLESS_VALUES):
        with allowance():
            result = substitute(e, {variable: value})
            if not is_undefined(result) and is_zero(result - e):
                return normal(result)
    raise GaveUp("a variable cancels, but not visibly")


def cleaned(e: Expr, *variables: Symbol) -> Expr:
    """The normal form, with no mention of those variables that it does not depend on."""
    e = normal(e)
    if not kernels_of(e):  # in lowest terms, a rational function hides nothing
        return e
    for variable in variables:
        if mentions(e, variable) and not depends(e, variable):
            e = _drop(e, variable)
    return e
