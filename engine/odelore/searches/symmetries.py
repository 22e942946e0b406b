"""Lie point symmetries whose components are polynomials, times the equation's own functions and denominators.

The prolongation of xi ∂x + eta ∂y must leave y'' = Φ invariant, which is linear in the unknown coefficients.
For example, y'' = 1/y^3 has (1, 0), (2*x, y) and (x^2, x*y).
"""

from __future__ import annotations

from collections.abc import Iterator

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import in_field
from odelore.algebra.nodes import Primitive, mentions, ordered, size
from odelore.algebra.structure import degree, denominator, factors_in
from odelore.model.ansatz import symmetries_of_shape, unknown_polynomial
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Symmetry
from odelore.notation.jet import P, X, Y, order_of
from odelore.searches.search import Host, Search

_MOST_MULTIPLIERS = 8


def _shape(highest: int, multipliers: list[Expr]) -> Symmetry:
    def component(name: str) -> Expr:
        return Add(*(m * unknown_polynomial(f"{name}{n}", highest, (X, Y)) for n, m in enumerate(multipliers)))

    return Symmetry(component("xi"), component("eta"))


def _shapes(equation: Equation) -> Iterator[Symmetry]:
    """Smallest first."""
    field, _ = in_field(equation.phi)
    kernels = ordered(
        g for g in field.generators if g.args and mentions(g, X, Y) and order_of(g) < 1 and not isinstance(g, Primitive)
    )
    poles = [f for f in factors_in(denominator(equation.phi), X, Y) if order_of(f) < 1 and size(f) < 60]
    if equation.order == 1:
        yield from (_shape(1, [S.One]), _shape(4, [1 / (X * Y)]))
    else:
        # A linearisable equation has its Jacobian as a denominator, and needs numerators of high degree.
        cubic = equation.order == 2 and (degree(equation.phi, P) or 0) == 3
        yield _shape(6 if cubic else 4, [1 / Mul(*poles)]) if sum(map(size, poles)) < 20 else _shape(2, [S.One])
    if kernels:
        partners = [k.fdiff().as_coeff_Mul()[1] for k in kernels if isinstance(k, sp.sin | sp.cos | sp.sinh | sp.cosh)]
        multipliers = dict.fromkeys([S.One, *kernels, *partners, *(1 / k for k in kernels)])
        yield _shape(2, list(multipliers)[:_MOST_MULTIPLIERS])
    if poles and (equation.order == 1 or sum(map(size, poles)) >= 20):
        yield _shape(4, [1 / Mul(*poles)])
    if LIMITS.reach:
        yield _shape(8, [1 / Mul(*poles) ** 2 / (X * Y)])
        yield _shape(3, [m / Mul(*poles) for m in [S.One, *kernels, *(a * b for a in kernels for b in kernels)][:12]])


def _run(equation: Equation, host: Host) -> Iterator[Conclusion]:
    """Each yield holds all the symmetries of a larger shape, when there are more than before."""
    count = 0
    for shape in _shapes(equation):
        found: list[Symmetry] = []
        with allowance(LIMITS.trial):
            found = symmetries_of_shape(equation, shape)
        if len(found) > count or (found and equation.order == 1):
            count = len(found)
            yield Conclusion("point-symmetries", "Lie point symmetries", tuple(found))


POINT_SYMMETRIES = Search("point-symmetries", "symmetries", 200, lambda e: e.rhs is not None and not e.is_linear, _run)
