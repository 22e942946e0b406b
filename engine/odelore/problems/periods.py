"""The period of a particular solution that is made of circular or elliptic functions."""

from __future__ import annotations

import functools
import math

import sympy as sp
from sympy import Expr, S

from odelore.algebra import functions
from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, ordered, substitute
from odelore.algebra.structure import polynomial_coefficients
from odelore.notation.jet import X
from odelore.problems.forms import shortest, with_merged_roots
from odelore.problems.statement import Guide
from odelore.verifier.line import Line

_JACOBI = (functions.jacobi_sn, functions.jacobi_cn, functions.jacobi_dn)


def period_of(y: Expr, guide: Guide) -> Expr | None:
    """A common period of its functions, halved for as long as the solution's values repeat."""
    periods = {k: period for k in ordered(kernels_of(y)) if mentions(k, X) and (period := _period(k)) is not None}
    if not periods or mentions(substitute(y, {k: sp.Dummy() for k in periods}), X):
        return None
    first, *others = periods.values()
    ratios = [normal(other / first) for other in others]
    if not all(ratio.is_Rational for ratio in ratios) or not guide.is_real(first):
        return None
    period = first * functools.reduce(math.lcm, (abs(ratio.p) for ratio in ratios), 1)
    line = Line(guide.values)

    def repeats(shift: Expr) -> bool:
        pairs = ((line.at({X: x})(y), line.at({X: x})(substitute(y, {X: X + shift}))) for x in (0.37, 1.21))
        return all(abs(a - b) < 1e-9 * (1 + abs(a)) for a, b in pairs)

    if not repeats(period):
        return None
    for _ in range(2):
        period = period / 2 if repeats(period / 2) else period
    integrals = {k: sp.Dummy() for k in period.atoms(sp.elliptic_k)}  # kept from SymPy's evaluation
    tidier = shortest(with_merged_roots((period if guide(period).real > 0 else -period).xreplace(integrals)))
    return tidier.xreplace({marker: k for k, marker in integrals.items()})


def _period(kernel: Expr) -> Expr | None:
    if isinstance(kernel, sp.sin | sp.cos):
        whole = 2 * sp.pi
    elif isinstance(kernel, _JACOBI):
        whole = 4 * sp.elliptic_k(kernel.args[1], evaluate=False)
    elif isinstance(kernel, functions.weierstrass_p | functions.weierstrass_p_prime):
        whole = _real_period(*kernel.args[1:])
    else:
        return None
    line = polynomial_coefficients(kernel.args[0], X)
    return whole / line[1] if whole is not None and line and len(line) == 2 else None


def _real_period(g2: Expr, g3: Expr) -> Expr | None:
    """From the largest real root e of 4e³ = g2·e + g3 (Abramowitz and Stegun 18.9.11)."""
    if not (g2.is_Rational and g3.is_Rational):
        return None
    e = sp.Poly([4, 0, -g2, -g3], sp.Symbol("_r")).real_roots()[-1]
    height = sp.sqrt(3 * e**2 - g2 / 4)
    return 2 * sp.elliptic_k(S.Half - 3 * e / (4 * height), evaluate=False) / sp.sqrt(height)
