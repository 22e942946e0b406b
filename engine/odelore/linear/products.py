"""Operators that are built from those of second order.

If u'' = r*u and v'' = s*v, then u^2 solves y''' = 4*r*y' + 2*r'*y, and higher powers and u*v solve like equations. Also
M^2 - c^2 has the right factors M ± c: the plate's ∇⁴y = k⁴*y is solved by J, Y, I and K.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sympy import Add, Expr, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.radicals import root
from odelore.algebra.solving.modes import signed_root
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import cleaned, collect, split_factor
from odelore.linear.operators import Operator, symmetric_power
from odelore.linear.places import singular_factors
from odelore.notation.jet import X

_MOST_FACTORS = 4


class Product(NamedTuple):
    """The solutions are exp(∫rate dx) times one solution of u'' = r*u for each of the invariants r."""

    invariants: list[Expr]
    rate: Expr


def cubic_invariant(operator: Operator) -> Expr:
    """Laguerre's invariant. Under any change of x and any factor, its cube root changes as dt/dx does."""
    *_, third, second, _ = operator.twisted(operator.normal_rate()).coefficients
    return normal(third - (operator.order - 2) * diff(second, X) / 2)


def as_symmetric_power(operator: Operator) -> Product | None:
    if cubic_invariant(operator) != 0:
        return None
    n, rate = operator.order, operator.normal_rate()
    reduced = operator.twisted(rate).coefficients
    r = normal(-6 * reduced[-2] / (n**3 - n))
    same = all(is_zero(a - b) for a, b in zip(reduced, symmetric_power(r, n - 1).coefficients, strict=True))
    return Product([r] * (n - 1), rate) if same else None


def as_product(operator: Operator) -> Product | None:
    """With s = r1 + r2, d = r1 - r2 and h = d'/d, the operator for the products is

    D^4 - h*D^3 - 2*s*D^2 - (3*s' - 2*s*h)*D + d^2 - s'' + s'*h.
    """
    if operator.order != 4 or cubic_invariant(operator) == 0:
        return None
    for h in _rates_of_difference(operator):
        rate = normal(-(h + operator.coefficients[3]) / 4)
        a0, a1, a2, _ = operator.twisted(rate).coefficients
        s = -a2 / 2
        square = a0 + diff(s, X, X) - diff(s, X) * h
        if is_zero(a1 + 3 * diff(s, X) - 2 * s * h) and is_zero(diff(square, X) - 2 * h * square):
            return Product([normal((s + side * signed_root(normal(square))) / 2) for side in (1, -1)], rate)
    return None


def _rates_of_difference(operator: Operator) -> Iterator[Expr]:
    """That of the operator as written; then, as d vanishes at singular points alone, sums of their simple poles."""
    yield -operator.coefficients[3]
    reduced = operator.twisted(operator.normal_rate())
    factors = [f for f, _ in singular_factors(reduced)]
    if len(factors) > _MOST_FACTORS:
        return
    powers = [Symbol(f"$power{n}") for n in range(len(factors))]
    h = Add(*(e * diff(f, X) / f for e, f in zip(powers, factors, strict=True)))
    _, a1, a2, _ = reduced.twisted(-h / 4).coefficients
    for values in solve_system([a1 - 3 * diff(a2, X) / 2 + a2 * h], powers, [X]):
        if not mentions(found := normal(substitute(h, values)), *powers):
            yield found


def as_difference_of_squares(operator: Operator) -> list[Operator]:
    """The factors M ± c, where the operator is w*(M^2 - c^2) and w is a term of its last coefficient."""
    if operator.order != 4 or not any(depends(c, X) for c in operator.coefficients):
        return []
    a0, _, a2, a3 = operator.coefficients
    for w in dict.fromkeys([split_factor(a0, X)[1], *collect(a0, X), S.One]):
        rate = normal(-diff(w, X) / (2 * w))
        p = normal(a3 / 2 - rate)
        q = normal((a2 - rate**2 - diff(rate, X) - 3 * p * rate - p**2 - 2 * diff(p, X)) / 2)
        half = Operator((q, p))
        b0, b1, _, _ = (half.twisted(rate) * half).coefficients
        if is_zero(b1 - operator.coefficients[1]) and not depends(square := (b0 - a0) / w, X):
            shift = signed_root(cleaned(square, X)) * root(w)
            return list(dict.fromkeys(Operator((normal(q + side * shift), p)) for side in (1, -1)))
    return []
