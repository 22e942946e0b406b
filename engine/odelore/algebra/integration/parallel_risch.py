"""The parallel Risch method: guess the shape of an antiderivative, and find its coefficients by linear algebra.

f = (P/Q)' + Σ c*q'/q is a linear system for the numbers c and the coefficients of P, where Q and the q come from the
denominator of f. For example, x*exp(x) gives P = (x - 1)*exp(x), and 1/(x^2 - 1) gives two logarithms.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.calculus import diff, over, raw_product, raw_sum
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.field.fraction import Exponents, Fraction, Polynomial, coefficients, present
from odelore.algebra.functions import PIECEWISE
from odelore.algebra.nodes import arbitrary, kernels_of, mentions, name_and_orders, ordered
from odelore.algebra.numeric import depends, is_zero, looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.solving.linear import undetermined
from odelore.algebra.structure import collect, polynomial_coefficients

_MOST_MONOMIALS = 300
# An antiderivative that may occur, and its derivative in a form that is free of new radicals.
Term = tuple[Expr, Expr]


def by_ansatz(f: Expr, x: Symbol) -> Expr | None:
    """An antiderivative of the form polynomial / denominator + logarithms and the like, or None."""
    first, _ = in_field(f)
    field = Field([f, x, *(partner for i in first.indices(x) for partner in _partners(first.generators[i]))])
    fraction = field.simplest(field(f), thorough=True)
    indices = [i for i in field.indices(x) if not isinstance(field.generators[i], PIECEWISE)]
    below = field.factors(fraction.den, x)
    monomials = _monomials(field, fraction, indices)
    if not monomials:
        return None
    denominator = Mul(*(field.expanded(q) ** (count - (not _keeps_power(field, q))) for q, count in below))
    kernels, poles = [field.generators[i] for i in indices], [field.expanded(q) for q, _ in below]
    top = arbitrary("$top", kernels)
    terms = [term for kernel in kernels if below for term in _angle_terms(kernel, x)]
    terms += [term for q, _ in below for term in _logarithms(field, q, x)]
    terms += [term for kernel in kernels for term in _radical_terms(kernel, poles, x)]
    terms += _special_terms(f, poles, x)
    for value, slope in terms:
        if not depends(ratio := over(f, slope), x) and not mentions(normal(ratio), x):
            return normal(ratio) * value
    *weights, scale = [Symbol(f"$c{n}") for n in range(len(terms) + 1)]
    gap = raw_sum(
        diff(top / denominator, x),
        *(raw_product(c, slope) for c, (_, slope) in zip(weights, terms, strict=True)),
        raw_product(-scale, f),
    )
    unknowns = {top: monomials} | {c: [()] for c in (*weights, scale)}
    constant_signs = [g for g in field.generators if isinstance(g, PIECEWISE)]
    for solution in undetermined(gap, unknowns, [x], constant_signs):
        if solution[scale] != 0:
            rest = (solution[c] * value for c, (value, _) in zip(weights, terms, strict=True))
            return Add(_without_constant(solution[top], denominator, x), *rest)
    return None


def _without_constant(top: Expr, denominator: Expr, x: Symbol) -> Expr:
    if denominator.is_Add or any(f.as_base_exp()[0].is_Add for f in Mul.make_args(denominator)):
        return normal(top / denominator)
    return Add(*(key * c for key, c in collect(top / denominator, x).items() if key != 1))


def _partners(kernel: Expr) -> list[Expr]:
    """Functions whose derivatives bring this kernel in."""
    if isinstance(kernel, sp.sin | sp.cos | sp.sinh | sp.cosh):
        return [kernel.fdiff()]
    if isinstance(kernel, sp.core.function.AppliedUndef) and len(kernel.args) == 1:
        name, (order,) = name_and_orders(kernel)
        return [arbitrary(name, kernel.args, [n]) for n in range(order)]
    if isinstance(kernel, sp.asin | sp.acos | sp.asinh | sp.acosh | sp.erf | sp.erfi | sp.Ei):
        return [kernel.fdiff()]
    return []


def _keeps_power(field: Field, factor: Polynomial) -> bool:
    """Whether integration may leave this factor's power as it is: exponentials, and 1 + sin(u) with its double zero."""
    generator = field.generators[present(factor)[0]]
    if isinstance(generator, sp.sin | sp.sinh):
        return len(factor) == 2 and len(present(factor)) == 1 and abs(factor.coeffs()[0]) == abs(factor.coeffs()[1])
    return len(factor) == 1 and (isinstance(generator, sp.exp) or (generator.is_Pow and not generator.exp.is_Rational))


def _angle_terms(kernel: Expr, x: Symbol) -> list[Term]:
    if isinstance(kernel, sp.sin):
        u = kernel.args[0]
        values = [sp.log(sp.cos(u)), sp.log(sp.sin(u)), sp.atanh(sp.sin(u)), sp.atanh(sp.cos(u))]
    elif isinstance(kernel, sp.sinh):
        u = kernel.args[0]
        values = [sp.log(sp.cosh(u)), sp.log(sp.sinh(u)), sp.atan(sp.sinh(u)), sp.log(sp.tanh(u / 2))]
        return [(value, diff(value, x)) for value in values[:3]] + [(values[3], diff(u, x) / kernel)]
    else:
        return []
    return [(value, diff(value, x)) for value in values]


def _monomials(field: Field, fraction: Fraction, indices: list[int]) -> list[Exponents]:
    limits = {relation.generator: relation.degree for relation in field.relations}
    ranges = []
    for i in indices:
        generator = field.generators[i]
        highest = int(max(fraction.num.degrees()[i], fraction.den.degrees()[i]))
        if i in limits:
            ranges.append(range(limits[i]))
        elif isinstance(generator, sp.exp) or generator.is_Pow:
            lowest = 0 if fraction.den.degrees()[i] else int(fraction.num.term_content().degrees()[i])
            ranges.append(range(lowest, highest + 1))
        else:
            ranges.append(range(highest + 2))
    if math.prod(map(len, ranges)) > _MOST_MONOMIALS:
        return []
    return sorted(itertools.product(*ranges), key=sum)


def upright(q: Expr, x: Symbol) -> Expr:
    """The one of ±q to take the logarithm of."""
    return -q if all(term.could_extract_minus_sign() for term in Add.make_args(q) if mentions(term, x)) else q


def _logarithms(field: Field, factor: Polynomial, x: Symbol) -> Iterator[Term]:
    if len(factor) == 1 and _keeps_power(field, factor):
        return
    q = field.expanded(factor)
    yield sp.log(upright(q, x)), diff(q, x) / q
    used = [i for i in field.indices(x) if i in present(factor)]
    if len(used) != 1:
        return
    u, terms = field.generators[used[0]], [field.expanded(c) for c in coefficients(factor, used[0])]
    if len(terms) == 3:
        c, b, a = terms
        discriminant = normal(b**2 - 4 * a * c)
        function, side = (sp.atanh, -1) if looks_negative(-discriminant) else (sp.atan, 1)
        width = root(-side * discriminant)
        yield 2 * side * function(normal((2 * a * u + b) / width)) / width, diff(u, x) / q


def _radical_terms(kernel: Expr, below: list[Expr], x: Symbol) -> Iterator[Term]:
    """The integrals of 1/sqrt(Q) and 1/((x - r) sqrt(Q)), for a quadratic Q."""
    if not (kernel.is_Pow and kernel.exp == S.Half):
        return
    terms = polynomial_coefficients(kernel.base, x)
    if terms is None or len(terms) != 3:
        return
    c, b, a = terms
    discriminant, slope = normal(b**2 - 4 * a * c), 2 * a * x + b
    if discriminant == 0:
        return
    if looks_negative(a):
        yield sp.asin(normal(-slope / _positive_root(discriminant))) / _positive_root(-a), 1 / kernel
    elif looks_negative(discriminant):
        yield sp.asinh(normal(slope / _positive_root(-discriminant))) / _positive_root(a), 1 / kernel
    else:
        yield sp.log(normal(slope / (2 * root(a))) + kernel) / root(a), 1 / kernel
    for q in below:
        if (line := polynomial_coefficients(q, x)) and len(line) == 2:
            pole = -line[0] / line[1]
            height = normal(a * pole**2 + b * pole + c)
            if height != 0:
                function, side = (sp.atan, 1) if looks_negative(height) else (sp.atanh, -1)
                width = root(-side * height)
                argument = normal((2 * height + (2 * a * pole + b) * (x - pole)) / (2 * width * kernel))
                if side < 0 and (looks_negative(a) or looks_negative(-discriminant)):  # with real roots, it exceeds 1
                    argument = normal(1 / argument)
                yield side * function(argument) / width, 1 / ((x - pole) * kernel)


def _positive_root(e: Expr) -> Expr:
    value = root(e)
    return -value if looks_negative(value) else value


def _special_terms(f: Expr, below: list[Expr], x: Symbol) -> list[Term]:
    """The logarithm that goes with an arctangent, error functions, and exponential, sine and cosine integrals."""
    terms: dict[Expr, Expr] = {}
    for u in (k.args[0] for k in ordered(kernels_of(f)) if isinstance(k, sp.atan) and mentions(k, x)):
        terms[sp.log(1 + u**2)] = 2 * u * diff(u, x) / (1 + u**2)
    for key in collect(f, x):
        parts = Mul.make_args(key)
        u = normal(Add(*(part.args[0] for part in parts if isinstance(part, sp.exp))))
        if mentions(u, x):
            terms |= _exponential_terms(u, below, x)
        for part in parts:
            if isinstance(part, sp.sin | sp.cos) and x in below and is_zero(x * diff(part.args[0], x, x)):
                u = part.args[0]
                terms |= {sp.Si(u): sp.sin(u) * diff(u, x) / u, sp.Ci(u): sp.cos(u) * diff(u, x) / u}
    return list(terms.items())


def _exponential_terms(u: Expr, below: list[Expr], x: Symbol) -> dict[Expr, Expr]:
    shifts = [S.Zero]
    terms = {}
    polynomial = polynomial_coefficients(u, x) or []
    if len(polynomial) == 2:
        lines = (line for q in below if (line := polynomial_coefficients(q, x)) and len(line) == 2)
        shifts = [normal(polynomial[1] * line[0] / line[1] - polynomial[0]) for line in lines]
    elif len(polynomial) == 3:
        c, b, a = polynomial
        function, width = (sp.erf, root(-a)) if looks_negative(a) else (sp.erfi, root(a))
        scale = sp.sqrt(sp.pi) * sp.exp(normal(c - b**2 / (4 * a))) / (2 * width)
        terms[scale * function(normal(width * (x + b / (2 * a))))] = sp.exp(u)
    return terms | {sp.exp(-s) * sp.Ei(normal(u + s)): sp.exp(u) * diff(u, x) / (u + s) for s in shifts}
