"""Solving an equation for one unknown, on the branch that passes through a given point.

cos(y) = tanh(x) through (0, -pi/2) is y = -acos(tanh(x)), and y^2 = b^2 + x through (0, b) is y = b*sqrt(1 + x/b^2).
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from typing import Literal

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import Primitive, is_undefined, kernels_of, mentions, ordered, substitute, symbols_of
from odelore.algebra.numeric import Point, is_zero, vanishes
from odelore.algebra.radicals import root
from odelore.algebra.solving.isolate import Isolation
from odelore.algebra.structure import polynomial_coefficients
from odelore.notation.jet import X, constants_of
from odelore.problems.statement import Guide, Table

# Each function's period in units of pi, and the values of its argument in one period.
_BRANCHES = {
    sp.sin: (2, lambda v: [sp.asin(v), sp.pi - sp.asin(v)]),
    sp.cos: (2, lambda v: [sp.acos(v), -sp.acos(v)]),
    sp.tan: (1, lambda v: [sp.atan(v), sp.pi / 2 - sp.atan(normal(1 / v))] if v != 0 else [v]),
    sp.cot: (1, lambda v: [sp.pi / 2 - sp.atan(v)]),
    sp.cosh: (0, lambda v: [sp.acosh(v), -sp.acosh(v)]),
}


def through(e: Expr, unknown: Symbol, guide: Guide, near: Point | Table, tolerance: float = 1e-9) -> list[Expr]:
    """The solutions of e = 0 that pass through the point, which is given exactly or in numbers."""
    anchor = near if isinstance(near, dict) else None
    point = near if isinstance(near, Point) else guide.point.moved({v: guide.point(x) for v, x in near.items()})
    wanted, kept = complex(point(unknown)), []
    with allowance(LIMITS.step):
        for value in dict.fromkeys(_Through(unknown, guide, point, anchor).solve(e)):
            found = point(value)
            undefined = anchor is not None and not found.is_finite()
            if undefined or abs(complex(found) - wanted) <= tolerance * (1 if anchor is None else 1 + abs(wanted)):
                kept.append(value)
    return kept


class _Through(Isolation):
    """Offers every branch that may be the one. The caller keeps those that are."""

    def __init__(self, unknown: Symbol, guide: Guide, point: Point, anchor: Table | None) -> None:
        super().__init__(unknown, lambert=True)
        self.guide, self.point, self.anchor = guide, point, anchor

    def exact(self, e: Expr) -> Expr | None:
        value = None if self.anchor is None else substitute(e, self.anchor)
        return None if value is None or is_undefined(value) else value

    def nth_roots(self, base: Expr, value: Expr, index: Expr) -> list[Expr]:
        if index == 1 or (1 / index).is_Integer:
            return [value ** (1 / index)]
        start, found = self.exact(base), []
        if start is not None and symbols_of(start) and not is_zero(start):
            return [start * sp.expand_mul(normal(value / start**index), deep=False) ** (1 / index)]
        sides = [side for side in (1, -1) if side * complex(self.point(base)).real >= 0 or self.point(base).contains(0)]
        for side in sides:
            if side > 0 or index.is_Rational:
                power = normal(value * S.NegativeOne ** (-index) if side < 0 else value)
                plain, simpler = power ** (1 / index), root(power, index)
                found += [simpler, -simpler, side * plain]
        return list(dict.fromkeys(found))

    def arguments(self, kernel: Expr, value: Expr) -> list[Expr]:
        if kernel.func not in _BRANCHES:
            return super().arguments(kernel, value)
        (period, branches), angle = _BRANCHES[kernel.func], kernel.args[0]
        found = []
        for branch in branches(value):
            gap = complex(self.point(angle - branch)) / (period * math.pi or math.inf)
            if cmath.isfinite(gap):
                found.append(branch + period * sp.pi * round(gap.real))
            elif isinstance(kernel, sp.tan):  # the tangent is infinite at the point
                found += [branch + sp.pi * (math.floor(complex(self.point(angle)).real / math.pi) + n) for n in (0, 1)]
        if period and (start := self.exact(angle)) is not None:
            self.guide.nearest_integer(start / sp.pi)
            self.guide.nearest_integer(start / sp.pi - S.Half)
        return found

    def lambert_values(self, z: Expr) -> list[Expr]:
        return [sp.LambertW(z), sp.LambertW(z, -1)]


def localisations(e: Expr, anchor: Table, guide: Guide) -> list[Expr]:
    """An antiderivative, integral or solution, on the branch that is real at the point. Integrals start there.

    In the first, logarithms vanish at the point, and in the second they are only real. Both change them by constants,
    which the caller must allow. The last keeps their values.
    """
    return list(dict.fromkeys(_localised(e, anchor, guide, logs) for logs in ("zero", "real", "kept")))


def _localised(e: Expr, anchor: Table, guide: Guide, logs: Literal["zero", "real", "kept"]) -> Expr:
    if not isinstance(e, Expr) or not any(mentions(k, *anchor) for k in kernels_of(e)):
        return e
    if isinstance(e, Primitive):
        integrand, bound, upper, *lower = e.args
        start = lower[0] if lower else at_point(upper, anchor)
        if start is None or mentions(start, *anchor):
            return e
        return Primitive(_based(integrand, anchor | {bound: start}), bound, upper, start)
    e = e.func(*(_localised(arg, anchor, guide, logs) for arg in e.args))
    is_root = e.is_Pow and not e.exp.is_Integer
    is_log = logs != "kept" and isinstance(e, sp.log | sp.atanh | sp.acoth | sp.asin)
    if not (is_root or is_log) or not mentions(u := e.args[0], *anchor):
        return e
    start = at_point(u, anchor)
    if start is None or mentions(start, *anchor) or constants_of(start) or not guide.is_real(start) or is_zero(start):
        return e
    if is_root:
        return e if guide.sign(start) > 0 else S.NegativeOne**e.exp * (-u) ** e.exp
    if isinstance(e, sp.asin):
        side = guide.sign(start) if abs(guide(start)) > 1 else 0
        return -side * sp.I * sp.acosh(side * u) if side else e
    if not isinstance(e, sp.log):
        return (sp.atanh if guide.sign(1 - start**2) > 0 else sp.acoth)(u)
    if logs == "real":
        return sp.log(guide.sign(start) * u)
    return sp.log(min(u / start, sp.expand_mul(u / start, deep=False), key=sp.count_ops))


def localised(e: Expr, anchor: Table, guide: Guide, defect: Callable[[Expr], Expr]) -> Expr | None:
    """The first of the localisations whose defect is zero beside the point."""
    point = guide.point.moved({v: guide.point(value) + 0.001 * (n + 1) for n, (v, value) in enumerate(anchor.items())})
    return next((form for form in localisations(e, anchor, guide) if vanishes(point(defect(form))) is not False), None)


def _based(e: Expr, anchor: Table) -> Expr:
    """Let the integrals inside an integrand start at the point too."""
    table = {}
    for node in ordered(k for k in kernels_of(e) if isinstance(k, Primitive) and len(k.args) == 3):
        integrand, bound, upper = node.args
        if (start := at_point(upper, anchor)) is not None:
            table[node] = Primitive(_based(integrand, anchor | {bound: start}), bound, upper, start)
    return substitute(e, table) if table else e


def at_point(e: Expr, table: Table) -> Expr | None:
    """The value, or None where it is undefined."""
    with allowance():
        value = substitute(e, table)
        empty = [k for k in kernels_of(value) if isinstance(k, Primitive) and k.args[2:3] == k.args[3:]]
        value = substitute(value, dict.fromkeys(empty, S.Zero)) if empty else value
        return None if is_undefined(value) else normal(value)
    return None


def without_jumps(e: Expr, anchor: Table, guide: Guide) -> Expr:
    """atan(a·tan(u) + b) jumps at each pole of the tangent. This form agrees with it at the point, and winds on.

    It is the argument of cos(u) + i·(a·sin(u) + b·cos(u)), written as u plus a bounded part (compare Jeffrey and Rich).
    """
    table, t = {}, Symbol("$tangent")
    for kernel in (k for k in kernels_of(e) if isinstance(k, sp.atan)):
        for u in _angles(kernel.args[0]):
            cosine = 1 / sp.sqrt(1 + t**2)
            values = {sp.tan(u): t, sp.sin(u): t * cosine, sp.cos(u): cosine}
            values |= {sp.sin(2 * u): 2 * t * cosine**2, sp.cos(2 * u): 2 * cosine**2 - 1}
            line = polynomial_coefficients(substitute(kernel.args[0], values), t)
            if not line or len(line) != 2 or any(mentions(c, X) for c in line):
                continue
            side = guide.sign(line[1])
            b, a = (side * c for c in line)
            real, imaginary = (normal(part / ((1 + a) ** 2 + b**2)) for part in (1 - a**2 + b**2, 2 * a * b))
            sine, cosine = sp.sin(2 * u), sp.cos(2 * u)
            wobble = sp.atan(normal((imaginary * cosine - real * sine) / (1 + real * cosine + imaginary * sine)))
            turns = guide.nearest_integer(substitute(u, anchor) / sp.pi) if substitute(u, anchor).is_number else 0
            table[kernel] = side * (u - sp.pi * turns + sp.atan(normal(b / (1 + a))) + wobble)
            break
    return substitute(e, table) if table else e


def _angles(e: Expr) -> list[Expr]:
    angles = ordered({k.args[0] for k in kernels_of(e) if isinstance(k, sp.sin | sp.cos | sp.tan) and mentions(k, X)})
    return [*angles, *(angle / 2 for angle in angles)]
