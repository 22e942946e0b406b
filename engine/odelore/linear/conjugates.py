"""Exponents at the roots of an irreducible polynomial p that are rational functions of the root.

They are the roots of the indicial polynomial in the field K[x]/p, and come from the factors of its norm (Trager 1976).
For example, the exponents α/(2*α + 1) at the roots α of x^2 + x + 1 belong to exp(∫x/(x^2 + x + 1) dx).
"""

from __future__ import annotations

from sympy import Add, Expr, Rational, S, Symbol

from odelore.algebra.budget import GaveUp, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import Exponents, Polynomial, coefficients, over_common_denominator, times
from odelore.algebra.nodes import arbitrary, substitute
from odelore.algebra.solving.linear import exponents_up_to, undetermined
from odelore.linear.operators import Operator
from odelore.linear.places import THETA, falling
from odelore.linear.weights import remainder
from odelore.notation.jet import X

_SHIFT = Rational(7, 3)  # θ + 7*x/3 takes different values at different roots


def conjugate_rates(operator: Operator, factor: Expr) -> list[Expr] | None:
    """The sum of exponent/(x - α) over the roots α, for each such exponent; None if the roots are irregular."""
    step, n = factor / diff(factor, X), operator.order
    symbol = Add(*(c * step ** (n - j) * falling(j) for j, c in enumerate((*operator.coefficients, S.One))))
    shifted = substitute(symbol, {THETA: THETA - _SHIFT * X})
    field = Field([shifted, factor, X, THETA])
    x, theta = field.generators.index(X), field.generators.index(THETA)
    modulus, fraction = field(factor).num, field(shifted)
    if (fraction.den % modulus).is_zero():
        return None

    def reduced(polynomial: Polynomial) -> Polynomial:
        """Modulo p, up to a constant factor."""
        terms = over_common_denominator(remainder(polynomial, modulus, x))[0]
        return sum((c * field.ring.gen(x) ** k for k, c in enumerate(terms)), field.one * 0)

    indicial, degree, found = reduced(fraction.num), int(modulus.degrees()[x]), []
    spend(len(indicial) ** 2 * degree / 10)
    for part, _ in field.factors(modulus.resultant(indicial, x), THETA):
        if part.degrees()[theta] > degree:
            continue
        a, b = indicial, part
        while b.degrees()[theta] > 1:  # Euclid's algorithm in θ
            while (gap := a.degrees()[theta] - b.degrees()[theta]) >= 0:
                top, lead = (coefficients(each, theta)[-1] for each in (a, b))
                a = reduced(times(a, lead) - times(b, top) * field.ring.gen(theta) ** gap)
            a, b = b, a
        if b.degrees()[theta] != 1:
            raise GaveUp("the norm does not tell the exponents apart")
        constant, slope = map(field.expanded, coefficients(b, theta))
        found.append(_with_residues(-constant - _SHIFT * X * slope, slope, factor, degree))
    return found


def _with_residues(above: Expr, below: Expr, factor: Expr, degree: int) -> Expr:
    """N/p, where N = p'*above/below modulo p."""
    top, multiple, scale = arbitrary("$top", [X]), arbitrary("$multiple", [X]), Symbol("$scale")
    unknowns: dict[Expr, list[Exponents]] = {
        top: exponents_up_to(degree - 1, 1),
        multiple: exponents_up_to(degree, 1),
        scale: [()],
    }
    gap = top * below - scale * above * diff(factor, X) + multiple * factor
    (solution,) = undetermined(gap, unknowns, [X])
    return normal(solution[top] / (solution[scale] * factor))
