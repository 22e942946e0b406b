"""Fundamental systems of a linear equation, chosen for the point of the conditions.

For y'' = x^4*y the general solution has Bessel functions of x^3/3, with a branch point at the ordinary point x = 0.
The basis here is 0F1 and x·0F1, which are entire.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, I, Rational, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import kummer_u, legendre_q, parabolic_d
from odelore.algebra.integration.quadrature import exp_integral
from odelore.algebra.nodes import kernels_of, mentions, nesting, ordered, substitute
from odelore.algebra.numeric import are_independent, is_zero
from odelore.algebra.radicals import loosen, root
from odelore.algebra.structure import collect, denominator, factors_in, polynomial_coefficients
from odelore.algebra.tidy import merge_powers
from odelore.model.curves import Curve, Explicit
from odelore.model.equation import Equation
from odelore.model.verification import homogeneous_defect, own_constants, residual_on
from odelore.notation.jet import X
from odelore.problems.forms import length, radicands, shortest
from odelore.problems.inversion import at_point, localised
from odelore.problems.regimes import solved_where_negative
from odelore.problems.statement import Statement
from odelore.strategy.polish import without_constant_factor

_BESSEL = (sp.besselj, sp.bessely, sp.besseli, sp.besselk)


class System(NamedTuple):
    """Every solution is `forced` plus a combination of the basis."""

    basis: list[Expr]
    forced: Expr


def general_system(statement: Statement) -> System | None:
    """From the general solution, in the form that is real for the guide's parameters."""
    equation, guide = statement.equation, statement.guide
    curves = list(statement.solved(equation).solutions)
    for radicand in [r for curve in curves[:1] for r in radicands(curve.parts[0]) if guide(r).real < 0][:1]:
        if real_forms := solved_where_negative(statement, radicand):
            guide.sign(radicand, needed=True)
            curves = real_forms
    return _first_system(equation, curves)


def opposite_system(statement: Statement) -> System | None:
    """The form that is real where a root of the parameters has the other sign than at the guide's values."""
    curves = list(statement.solved(statement.equation).solutions)
    for radicand in [r for curve in curves[:1] for r in radicands(curve.parts[0])][:1]:
        forms = curves if statement.guide(radicand).real < 0 else solved_where_negative(statement, radicand)
        return _first_system(statement.equation, forms)
    return None


def _first_system(equation: Equation, curves: list[Curve]) -> System | None:
    return next((system_of(equation, curve.y) for curve in curves if isinstance(curve, Explicit)), None)


def system_of(equation: Equation, y: Expr) -> System:
    """The derivatives by the constants solve the homogeneous equation, even where the constants enter nonlinearly."""
    constants = own_constants(equation, Explicit(y))
    slopes = [merge_powers(diff(y, c)) for c in constants]
    at = dict.fromkeys(constants, S.One if any(mentions(slope, *constants) for slope in slopes) else S.Zero)
    return System([substitute(slope, at) for slope in slopes], substitute(y, at))


def systems(statement: Statement, general: System) -> Iterator[list[System]]:
    """In groups, of which a later one is needed only if the earlier ones fail."""
    equation = statement.equation
    anchor = {X: _anchor(statement)}
    if not general.basis:
        return
    forced = localised_solution(statement, general.forced, anchor)
    if (analytic := _analytic_basis(equation, general.basis)) is not None:
        yield [System(_real_basis(statement, analytic, anchor), forced)]
    if (classical := _classical_basis(statement, general.basis)) is not None:
        yield [System(classical, forced)]
    basis = _real_basis(statement, general.basis, anchor)
    bases = [basis]
    if statement.finite_points == statement.points and (paired := _hyperbolic(basis)) != basis:
        bases.append(paired)
    if not any(mentions(c, X) for c in equation.coefficients):
        centres = statement.finite_points[:2] or [S.Zero]
        bases = [[substitute(y, {X: X - centre}) for y in each] for each in bases for centre in centres] + bases[:1]
    yield [System(each, forced) for each in map(list, dict.fromkeys(map(tuple, bases)))]


def localised_solution(statement: Statement, y: Expr, anchor: dict[Expr, Expr]) -> Expr:
    equation = statement.equation
    moved = localised(
        y, anchor, statement.guide, lambda e: residual_on(equation, X, Explicit(e).derivatives(equation.order))
    )
    return y if moved is None else moved


def _anchor(statement: Statement) -> Expr:
    """A point of the conditions at which the equation is regular, or else one near them."""
    points = statement.finite_points
    nearby = (
        [sum(points[:2]) / 2] if len(points) > 1 else [point + statement.side_at(point) * S.Half for point in points]
    )
    options = (*points, *nearby, S.NegativeOne if statement.points == [S.NegativeInfinity] else S.One)
    return next((point for point in options if is_ordinary(statement.equation, point)), options[-1])


def is_ordinary(equation: Equation, point: Expr) -> bool:
    return not point.is_infinite and all(at_point(c, {X: point}) is not None for c in equation.coefficients)


def _real_basis(statement: Statement, basis: list[Expr], anchor: dict[Expr, Expr]) -> list[Expr]:
    if anchor[X] not in statement.points and statement.guide(anchor[X]).real > 0 and not any(map(nesting, basis)):
        return basis
    found = []
    for y in basis:
        moved = localised(y, anchor, statement.guide, lambda e: homogeneous_defect(statement.equation, e)) or y
        found.append(y if moved == y else min(moved, without_constant_factor(moved, [X]), key=length))
    if not any(y.has(I) for y in found):
        return found
    parts: list[Expr] = []
    for part in (part for y in found for part in _real_and_imaginary(y) if not is_zero(part)):
        if len(parts) < len(basis) and are_independent([Explicit(y).derivatives(len(parts)) for y in (*parts, part)]):
            parts.append(part)
    return parts if len(parts) == len(basis) and not any(y.has(I) for y in parts) else found


def _real_and_imaginary(y: Expr) -> list[Expr]:
    """Where the imaginary unit is only a coefficient, or stands in an exponential."""
    unit, waves = Symbol("$unit"), {}
    for k in kernels_of(y):
        if isinstance(k, sp.exp) and k.has(I):
            phase = sp.expand(k.args[0]).coeff(I)
            waves[k] = sp.exp(sp.expand(k.args[0] - I * phase)) * (sp.cos(phase) + I * sp.sin(phase))
    terms = polynomial_coefficients(normal(substitute(y, waves) if waves else y).xreplace({I: unit}), unit)
    return [y] if terms is None or len(terms) > 2 else [shortest(term) for term in terms]


def _hyperbolic(basis: list[Expr]) -> list[Expr]:
    """s·exp(u) and s·exp(-u) as s·cosh(u) and s·sinh(u)."""
    found, rest = [], list(basis)
    while rest:
        y = rest.pop(0)
        ratios = ((other, merge_powers(normal(y / other))) for other in rest)
        pairs = [(other, ratio) for other, ratio in ratios if isinstance(ratio, sp.exp)]
        if not pairs:
            found.append(y)
            continue
        other, ratio = min(pairs, key=lambda pair: length(merge_powers(normal(y * pair[0]))))
        u = shortest(ratio.args[0] / 2)
        scale = shortest(merge_powers(normal(y * sp.exp(-u))))
        found += [scale * sp.cosh(u), scale * sp.sinh(u)]
        rest.remove(other)
    return found


def _analytic_basis(equation: Equation, basis: list[Expr]) -> list[Expr] | None:
    """Series in place of Bessel's and Kummer's functions, whose branch point is an ordinary point of the equation."""
    branched = ordered({k for y in basis for k in kernels_of(y) if isinstance(k, (*_BESSEL, kummer_u))})
    if not branched or any((k.args[1] if isinstance(k, kummer_u) else k.args[0]).is_Integer for k in branched):
        return None
    singular = {f for c in equation.coefficients for f in factors_in(denominator(c), X)}
    zeros = factors_in(loosen(branched[0].args[-1] ** 2), X)
    if not any(f not in singular and -f not in singular and not isinstance(f, sp.exp) for f in zeros):
        return None
    first = branched[0].args[0]
    return [_with_one_weight(substitute(y, {k: _series(k, first) for k in branched})) for y in basis]


def _classical_basis(statement: Statement, basis: list[Expr]) -> list[Expr] | None:
    """Weber's recessive D for a condition at infinity, and even and odd series for Legendre's P and Q at 0."""
    special = [[k for k in kernels_of(y) if len(k.args) > 1 and not k.is_Pow] for y in basis]
    if [len(each) for each in special] != [1, 1]:
        return None
    for y, (kernel,), (partner,) in zip(basis, special, special[::-1], strict=True):
        if (
            isinstance(kernel, sp.hyper)
            and isinstance(partner, sp.hyper)
            and statement.points != statement.finite_points
        ):
            if len(kernel.ap) != 1 or (*kernel.bq, *partner.bq) != (S.Half, Rational(3, 2)):
                continue
            a, z = kernel.ap[0], kernel.argument
            if statement.guide(substitute(z, {X: S(9)})).real < 0:  # Kummer's transformation
                a, z, y = S.Half - a, -z, y * sp.exp(z)
            weight = merge_powers(normal(y / kernel * sp.exp(z / 2)))
            return [weight * parabolic_d(normal(-2 * a), side * root(2 * z)) for side in (1, -1)]
        if (
            isinstance(kernel, legendre_q)
            and len(statement.points) == 1
            and at_point(kernel.args[2], {X: statement.points[0]}) == 0
        ):
            n, m, z = kernel.args
            weight = y / kernel * (1 - z**2) ** (m / 2)
            return [
                weight * z**k * sp.hyper([(m - n + k) / 2, (m + n + k + 1) / 2], [S.Half + k], z**2) for k in (0, 1)
            ]
    return None


def _series(kernel: Expr, first: Expr) -> Expr:
    """The same solution up to a constant, or the second one. Orders that differ by whole numbers stay consistent."""
    if isinstance(kernel, kummer_u):
        a, b, z = kernel.args
        return z ** (1 - b) * sp.hyper([a - b + 1], [2 - b], z)
    order, z = kernel.args
    shift = normal(order - first) if normal(order - first).is_Integer else S.Zero
    side = 1 if isinstance(kernel, sp.besselj | sp.besseli) else -1
    square = normal((-1 if isinstance(kernel, sp.besselj | sp.bessely) else 1) * z**2 / 4)
    scale = S(side) ** shift / sp.rf(side * (order - shift) + 1, side * shift)
    return scale * (z / 2) ** (side * order) * sp.hyper([], [side * order + 1], square)


def _with_one_weight(y: Expr) -> Expr:
    """Join the powers before the series, such as sqrt(x)·(x^2)^(1/4), into one that has no branch point."""
    series = ordered(k for k in kernels_of(y) if isinstance(k, sp.hyper))
    markers = [Symbol(f"$series{n}") for n in range(len(series))]
    weights = collect(substitute(y, dict(zip(series, markers, strict=True))), *markers)
    first = next(iter(weights.values()))
    weight = without_constant_factor(exp_integral(loosen(diff(first, X) / first), X), [X])
    total = Add(*(key * weight * loosen(c / first) for key, c in weights.items()))
    return substitute(total, dict(zip(markers, series, strict=True)))
