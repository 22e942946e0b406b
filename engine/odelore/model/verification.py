"""Checks of every kind of claim against the equation itself.

A claim holds if it holds on an open set, on the principal branches. Each check samples in ball arithmetic first; a
claim that passes is then proved exactly, if the rational normal form of its residual is zero.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from flint import acb
from sympy import Expr, S, Symbol

from odelore.algebra.budget import allowance, cached
from odelore.algebra.calculus import diff, minus, over, plug, raw_product, raw_sum
from odelore.algebra.field import Field
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.numeric import (
    SAMPLES,
    Point,
    depends,
    has_branches,
    holds_somewhere,
    is_finite,
    is_singular,
    is_zero,
    is_zero_somewhere,
    precise,
    root_near,
    sample,
    vanishes,
)
from odelore.algebra.structure import polynomial_coefficients
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.exactness import exactness_defect
from odelore.model.findings import Reduction, Symmetry
from odelore.notation.jet import PARAMETER, P, X, Y, constants_of, coordinates, jet, order_of, prolonged

_WORK = 40_000
_PROOF_WORK = 5000


@dataclass(frozen=True)
class Verified:
    """A passed check. It keeps its residual, so that only claims that reach the user pay for a proof."""

    residual: Expr

    @cached_property
    def how(self) -> Literal["exact", "numerical"]:
        with allowance(_PROOF_WORK):
            if not Field([self.residual])(self.residual):
                return "exact"
        return "numerical"

    @property
    def is_local(self) -> bool:
        """Whether the claim fails on the other side of some branch cut."""
        with allowance(_PROOF_WORK):
            return has_branches(self.residual) and any(
                vanishes(sample(n)(self.residual)) is False for n in range(0, SAMPLES, 2)
            )
        return False


def _if_zero(residual: Expr) -> Verified | None:
    with allowance(_WORK):
        if is_zero_somewhere(residual):
            return Verified(residual)
    return None


def _with_top(equation: Equation, rest: Expr, lead: Expr) -> Expr:
    """The residual when the highest derivative is fixed by rest + lead * (highest derivative) = 0."""
    if equation.rhs is not None:
        return raw_sum(rest, raw_product(lead, equation.rhs))
    return plug(equation.written, {equation.top: over(raw_product(S.NegativeOne, rest), lead)})


@cached
def check_first_integral(equation: Equation, value: Expr) -> Verified | None:
    with allowance(_WORK):
        last = equation.variables[-1]
        if order_of(value) < equation.order and is_finite(value) and not is_zero(diff(value, last)):
            return _if_zero(_with_top(equation, equation.drift(value), diff(value, last)))
    return None


@cached
def check_integrating_factor(equation: Equation, mu: Expr) -> Verified | None:
    with allowance(_WORK):
        if order_of(mu) < equation.order and not is_zero(mu):
            return next(filter(None, (_if_zero(exactness_defect(b, mu)) for b in equation.branches)), None)
    return None


def symmetry_defect(equation: Equation, symmetry: Symmetry) -> Expr:
    """The determining equation, linear in xi and eta."""
    slope, prolonged = equation.along(symmetry.xi), [symmetry.eta]
    for k in range(1, equation.order + 1):
        derivative = jet(k) if k < equation.order else equation.phi
        prolonged.append(minus(equation.along(prolonged[-1]), raw_product(derivative, slope)))
    moved = zip((symmetry.xi, *prolonged), equation.variables, strict=False)
    return minus(prolonged[-1], raw_sum(*(raw_product(a, diff(equation.phi, v)) for a, v in moved)))


def check_symmetry(equation: Equation, symmetry: Symmetry) -> Verified | None:
    with allowance(_WORK):
        for branch in equation.branches:
            moves = symmetry.eta - symmetry.xi * (branch.phi if equation.order == 1 else P)
            if not is_zero(moves) and (passed := _if_zero(symmetry_defect(branch, symmetry))):
                return passed
        if not equation.branches and not is_zero(symmetry.eta - symmetry.xi * P):
            residual = prolonged(equation.core, symmetry.xi, symmetry.eta)

            def test(start: Point) -> bool | None:
                point = root_near(equation.core, equation.top, start)
                return None if point is None else vanishes(point(residual))

            if holds_somewhere(test, [residual]):
                return Verified(residual)
    return None


def check_reduction(equation: Equation, reduction: Reduction) -> Verified | None:
    with allowance(_WORK):
        u, v = reduction.u, reduction.v
        slope = substitute(reduction.rhs, {X: u, Y: v})
        rest = minus(equation.drift(v), raw_product(slope, equation.drift(u)))
        lead = minus(diff(v, P), raw_product(slope, diff(u, P)))
        if not is_zero(lead):
            return _if_zero(_with_top(equation, rest, lead))
    return None


def own_constants(equation: Equation, curve: Curve) -> list[Symbol]:
    return [c for c in constants_of(*curve.parts) if not mentions(equation.written, c)]


@cached
def check_solution(equation: Equation, curve: Curve, general: bool = True) -> Verified | None:
    """The curve must satisfy the equation and, if general, have as many independent constants as the order."""
    constants = own_constants(equation, curve)
    forbidden = coordinates(equation.order + 1)[2 if isinstance(curve, Implicit) else 1 :]
    if any(mentions(part, *forbidden) for part in curve.parts) or (general and len(constants) != equation.order):
        return None
    with allowance(_WORK):
        moving = (
            (curve.gap, Y)
            if isinstance(curve, Implicit)
            else (curve.point[0], X if isinstance(curve, Explicit) else PARAMETER)
        )
        if is_zero(diff(*moving)):
            return None
        derivatives = curve.derivatives(equation.order)
        residual = residual_on(equation, curve.point[0], derivatives)
        rows = [[curve.rate(d, c) for d in derivatives[:-1]] for c in constants] if general else []
        if _holds_on(curve, residual, rows, constants):
            return Verified(_on_curve(curve, residual, constants))
    return None


def residual_on(equation: Equation, x: Expr, derivatives: Sequence[Expr]) -> Expr:
    """The equation as written, at these values of x, y, y', ..."""
    table = {X: x, **{jet(k): value for k, value in enumerate(derivatives)}}
    return plug(equation.written, {key: value for key, value in table.items() if key != value})


def _holds_on(curve: Curve, residual: Expr, rows: list[list[Expr]], constants: list[Symbol]) -> bool:
    free = [c for c in reversed(constants) if _is_affine(curve, c)][:1] or [*reversed(constants), Y]

    def test(start: Point) -> bool | None:
        point: Point | None = start
        if isinstance(curve, Implicit) and not _is_apart(curve, free[0]):
            point = root_near(curve.gap, free[start.index % len(free)], start)
        if point is None or not all(point(part).is_finite() for part in curve.parts):
            return None
        verdict = vanishes(point(residual))
        if verdict and isinstance(curve, Parametric) and not _is_stable(curve, residual, point):
            return False
        if verdict and rows:
            singular = is_singular(rows, point)
            return None if singular is None else not singular
        return verdict

    return holds_somewhere(test, [residual, *curve.parts])


@precise
def _is_stable(curve: Parametric, residual: Expr, point: Point) -> bool:
    """Where x is not real, a real step in x takes the parameter off its axis, perhaps across a branch cut."""
    beside = (point.moved({PARAMETER: point(PARAMETER) + acb(0, side / 1024)}) for side in (1, -1))
    return bool(point(curve.x).imag.contains(0)) or all(vanishes(near(residual)) for near in beside)


def _is_affine(curve: Curve, constant: Symbol) -> bool:
    return isinstance(curve, Implicit) and not depends(diff(curve.gap, constant), constant)


def _is_apart(curve: Implicit, constant: Symbol) -> bool:
    """Whether the constant is merely added, so that every point lies on one curve of the family."""
    return constant != Y and bool(diff(curve.gap, constant).is_Rational)


def _on_curve(curve: Curve, residual: Expr, constants: list[Symbol]) -> Expr:
    """An implicit curve's residual vanishes identically only once a constant has been eliminated."""
    if isinstance(curve, Implicit):
        for constant in reversed(constants):
            if _is_affine(curve, constant) and mentions(residual, constant):
                terms = polynomial_coefficients(curve.gap, constant)
                return plug(residual, {constant: -terms[0] / terms[1]}) if terms and len(terms) == 2 else residual
            if _is_affine(curve, constant):
                break
    return residual


def homogeneous_defect(equation: Equation, y: Expr) -> Expr:
    """The homogeneous part of a linear equation, applied to a function of x."""
    *lower, top = Explicit(y).derivatives(equation.order)
    return minus(top, raw_sum(*map(raw_product, equation.coefficients, lower)))


def check_homogeneous_solution(equation: Equation, y: Expr) -> Verified | None:
    with allowance(_WORK):
        if equation.is_linear and order_of(y) < 0 and not is_zero(y):
            return _if_zero(homogeneous_defect(equation, y))
    return None
