"""How the solutions of an operator with rational coefficients behave at one point.

Beside x = 0 a formal solution is exp(∫rate dx)*x^exponent*(1 + ...), where the rate is a sum of powers below 1/x. The
rates come from Newton's polygon, and the exponents from the indicial equation of the twisted operator. For example,
x^4*y'' = y has the rates ±1/x^2, each with the exponent 1.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import GaveUp, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import Fraction, coefficients, over_common_denominator
from odelore.algebra.nodes import substitute
from odelore.algebra.solving.modes import complex_roots
from odelore.algebra.structure import is_rational, polynomial_coefficients
from odelore.linear.operators import Operator
from odelore.linear.weights import value_at_roots
from odelore.notation.jet import X

THETA = Symbol("$theta")  # x*D, or the exponent of the power that it acts on
_STEEPEST = 24


class Pole(NamedTuple):
    """The roots of an irreducible polynomial, or without one the point at infinity, as poles of r in u'' = r*u.

    `gap` is the squared difference of the exponents, where the point is regular and it is the same at each root.
    """

    factor: Expr | None
    degree: int
    order: int
    gap: Expr | None


def falling(count: int) -> Expr:
    """x^count*D^count, as a polynomial in θ."""
    return Mul(*(THETA - i for i in range(count)))


def linear_root(factor: Expr) -> Expr:
    return normal(X - factor / diff(factor, X))


@cached
def singular_factors(operator: Operator) -> list[tuple[Expr, int]]:
    """The irreducible factors of the denominators, each with its degree."""
    field = Field([X, *operator.coefficients])
    common = over_common_denominator([field(c) for c in operator.coefficients])[1]
    index = field.generators.index(X)
    return [(field.expanded(f), int(f.degrees()[index])) for f, _ in field.factors(common, X)]


@cached
def _leading_terms(operator: Operator) -> dict[int, tuple[int, Expr]]:
    """For each j: the term a[j]*D^j multiplies a power of x by (this power of x) * (this constant) * falling(j)."""
    field = Field([X, *operator.coefficients])
    index, found = field.generators.index(X), {operator.order: (-operator.order, S.One)}
    for j, fraction in enumerate(map(field, operator.coefficients)):
        if fraction:
            parts = (fraction.num, fraction.den)
            up, down = (int(part.term_content().degrees()[index]) for part in parts)
            lead = Fraction(coefficients(fraction.num, index)[up], coefficients(fraction.den, index)[down])
            found[j] = (up - down - j, field.expression(field.simplest(lead)))
    return found


def _edge(operator: Operator, slope: int) -> dict[int, Expr]:
    terms = _leading_terms(operator)
    lowest = min(height - slope * j for j, (height, _) in terms.items())
    return {j: lead for j, (height, lead) in terms.items() if height - slope * j == lowest}


def indicial_polynomial(operator: Operator) -> Expr:
    """In θ. Its degree is the number of solutions at 0 that have no exponential part."""
    return Add(*(lead * falling(j) for j, lead in _edge(operator, 0).items()))


def is_regular(operator: Operator) -> bool:
    """Whether 0 is an ordinary or a regular singular point."""
    return operator.order in _edge(operator, 0)


def exponents(operator: Operator) -> dict[Expr, int]:
    return complex_roots(indicial_polynomial(operator), THETA)


def exponential_parts(operator: Operator, below: float = math.inf) -> list[tuple[Expr, Operator]]:
    """Each rate at 0 that has whole powers alone, with the operator twisted by it."""
    found = [(S.Zero, operator)] if max(_edge(operator, 0)) else []
    n, terms = operator.order, _leading_terms(operator)
    steepest = max(((-n - height) // (n - j) for j, (height, _) in terms.items() if j < n), default=0)
    if steepest > _STEEPEST:
        raise GaveUp("the singularity is too strong", "size")
    for slope in range(1, int(min(steepest + 1, below))):
        edge = _edge(operator, slope)
        for c in complex_roots(Add(*(lead * THETA ** (j - min(edge)) for j, lead in edge.items())), THETA):
            term = c * X ** (-slope - 1)
            found += [(term + rate, twisted) for rate, twisted in exponential_parts(operator.twisted(term), slope)]
    return found


def shared_indicial_polynomial(operator: Operator, factor: Expr) -> Expr | None:
    """The indicial polynomial at the roots of a factor, if they are regular points and it is the same at each."""
    step, n = factor / diff(factor, X), operator.order
    leads = [value_at_roots(c * step ** (n - j), factor) for j, c in enumerate(operator.coefficients)]
    return None if None in leads else Add(falling(n), *(lead * falling(j) for j, lead in enumerate(leads)))


@cached
def poles(r: Expr) -> list[Pole]:
    """The finite poles, then infinity, whose order is that of the pole which x -> 1/x leaves at 0."""
    field = Field([X, r])
    fraction, index, found = field(r), field.generators.index(X), []
    for polynomial, order in field.factors(fraction.den, X):
        factor = field.expanded(polynomial)
        gap = value_at_roots(1 + 4 * r * factor**2 / diff(factor, X) ** 2, factor) if order <= 2 else None
        found.append(Pole(factor, int(polynomial.degrees()[index]), order, gap))
    order = 4 + int(fraction.num.degrees()[index] - fraction.den.degrees()[index]) if fraction else 0
    gap = normal(1 + 4 * substitute(normal(substitute(r * X**2, {X: 1 / X})), {X: S.Zero})) if order <= 2 else None
    return [*found, Pole(None, 1, order, gap)]


def centroid(polynomial: Expr) -> Expr | None:
    """The mean of the roots."""
    terms = polynomial_coefficients(polynomial, X) or []
    return normal(-terms[-2] / ((len(terms) - 1) * terms[-1])) if len(terms) > 1 else None


def laurent_coefficient(e: Expr, power: Expr) -> Expr:
    """The coefficient of x^power at 0, if e is rational."""
    if not (power.is_Integer and abs(power) <= _STEEPEST):
        raise GaveUp(f"expected a whole power up to {_STEEPEST}")
    if not is_rational(e, X) or normal(e) == 0:
        return S.Zero
    lowest, lead = _leading_terms(Operator((e,)))[0]
    return laurent_coefficient(e - lead * X**lowest, power) if lowest < power else lead if lowest == power else S.Zero
