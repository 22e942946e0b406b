"""Cases 2 and 3 of Kovacic's algorithm (1986) for u'' = r*u, with r rational.

In both, some product of m solutions has a rational logarithmic derivative: it solves the m-th symmetric power. Case 2
has m = 2, and gives the solutions by one quadrature. Case 3 has m = 4, 6 or 12, and every solution is algebraic; by
Klein's theorem the equation is then Gauss's in a rational z(x). For example, r = 1/x - 3/(16*x^2) has the product
sqrt(x), and the solutions x^(1/4)*exp(±2*sqrt(x)).
"""

from __future__ import annotations

import sympy as sp
from sympy import Expr, Rational, S

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import exponential, integrate
from odelore.algebra.nodes import substitute
from odelore.algebra.numeric import is_zero, looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.structure import cleaned
from odelore.algebra.tidy import tidy
from odelore.linear.bases import gauss
from odelore.linear.exponential import (
    HIGHEST_DEGREE,
    Behaviour,
    Exponential,
    Found,
    choices,
    exponential_solutions,
    has_plain_constants,
    lowest_of_each_class,
    polynomial_solutions,
)
from odelore.linear.operators import Operator, symmetric_power
from odelore.linear.places import Pole, poles
from odelore.linear.weights import NEAR_ZERO, weight, with_real_logs
from odelore.notation.jet import X

# For each number of factors: the power of their product that is rational, and the faces that meet at a vertex.
_RATIONAL_POWER = {2: 2, 4: 3, 6: 2, 12: 1}
_FACES = {4: 3, 6: 4, 12: 5}


def _exponents(pole: Pole, count: int) -> list[Expr]:
    """Those that a product of `count` solutions can have at a pole, in the normal form for the local variable."""
    gap = None if pole.gap is None else root(pole.gap)
    if gap is None or not gap.is_Rational:
        return [] if count > 2 else [S.One if pole.order <= 2 else Rational(pole.order, 2)]
    values = (count // 2 + k * gap for k in range(-count // 2, count // 2 + 1))
    return lowest_of_each_class(e for e in values if (e * _RATIONAL_POWER[count]).is_Integer)


@cached
def products(r: Expr, count: int) -> Found:
    """The products of `count` solutions that are roots of rational functions."""
    with allowance(LIMITS.step):
        *finite, infinite = poles(r)
        places = [[Behaviour(S.Zero, e - count) for e in _exponents(infinite, count)]]
        for pole in finite:
            allowed = [S(count)] if pole.order == 1 else _exponents(pole, count)
            places.append([Behaviour(e * diff(pole.factor, X) / pole.factor, e * pole.degree) for e in allowed])
        candidates = list(choices(places))
        found = [
            Exponential(rate, polynomial)
            for rate, degree in candidates
            if degree <= HIGHEST_DEGREE
            for polynomial in _amplitudes(r, count, rate, degree)
        ]
        return Found(found, has_plain_constants(r) and all(degree <= HIGHEST_DEGREE for _, degree in candidates))
    return Found([], False)


def _amplitudes(r: Expr, count: int, rate: Expr, degree: int) -> list[Expr]:
    if (operator := Operator.normal_form(r)).parameters:
        sample, (sample_rate,) = operator.specialised(rate)
        if not _amplitudes(sample.invariant, count, sample_rate, degree):
            return []
    return polynomial_solutions(symmetric_power(r, count).twisted(rate), degree)


def _hessian(r: Expr, v: Expr, count: int) -> Expr:
    """The Hessian of the binary form whose value has the logarithmic derivative v, over the square of that value."""
    return normal(count * diff(v, X) + v**2 - count**2 * r)


def from_pair(r: Expr, product: Exponential, drift: Expr) -> list[Expr]:
    """Case 2 for y'' = drift*y' + ...: the two factors are sqrt(product)*exp(±∫sqrt(-Hessian) dx/2)."""
    v = product.whole_rate
    front, square = weight((v + drift) / 2), -_hessian(r, v, 2) / 4
    if square == 0:
        return [front]
    waves = looks_negative(square) or looks_negative(substitute(square, {X: NEAR_ZERO}))
    phase = tidy(with_real_logs(integrate(root(-square if waves else square), X)))
    return [front * f for f in ((sp.cos(phase), sp.sin(phase)) if waves else map(exponential, (phase, -phase)))]


def from_polyhedron(r: Expr, product: Exponential, count: int, drift: Expr) -> tuple[Expr, list[Expr]]:
    """Case 3: Klein's z, from the relation between a form, its Hessian and their Jacobian; and the solutions."""
    v = product.whole_rate
    hessian = _hessian(r, v, count)
    jacobian = count * diff(hessian, X) + 4 * v * hessian
    z = cleaned(1 + (count - 1) * jacobian**2 / ((2 * count - 4) ** 2 * hessian**3), X)
    if is_zero(diff(z, X)):
        return z, []
    return z, gauss((Rational(1, _FACES[count]), S.Half, Rational(1, 3)), z, drift)


def has_no_liouvillian_solution(r: Expr) -> bool:
    """True only if all three cases were decided, and failed."""
    searches = [exponential_solutions(Operator.normal_form(r)), *(products(r, count) for count in _RATIONAL_POWER)]
    return has_plain_constants(r) and all(found.exhaustive and not found.solutions for found in searches)
