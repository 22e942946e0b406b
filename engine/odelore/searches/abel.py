"""Abel equations y' = f3*y^3 + f2*y^2 + f1*y + f0 that are Riccati or linear equations with the variables exchanged.

These are the classes AIR and AIL of Cheb-Terrab and Roche. Each member can be written as

    dx/dw = S(x)*(w - X(x))/c(w),

where w is a Möbius function of y, and the three roots of c, counted with infinity, are particular solutions. With
d = S*d/dx, this is a Riccati equation for some function of x exactly when d^3 X/dX is constant. If dX is instead a
quadratic in X, it is another Abel equation (the class AIA), which is tried in its turn.

For y*y' + x*y + 1 = 0, infinity is a triple root, w = y + x^2/2, and dx/dw = x^2/2 - w leads to Airy's equation.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from sympy import Add, Expr, Mul, Rational, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, over, raw_product
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import kernels_of, mentions, size, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.radicals import root
from odelore.algebra.rewriting import pole_order, rationalising
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import (
    degree,
    denominator,
    factors_in,
    is_rational,
    numerator,
    polynomial_coefficients,
    split_factor,
    without,
)
from odelore.model.equation import Equation, swap
from odelore.model.findings import Conclusion, FirstIntegral, NewVariables
from odelore.notation.jet import X, Y
from odelore.searches.search import Host, Search

_MOST_UNKNOWNS = 12
_MOST_SOLUTIONS = 4


class _Abel(NamedTuple):
    """An equation of the first kind for `u` as a function of `t`; its coefficients are written in x."""

    t: Expr
    u: Expr
    terms: tuple[Expr, ...]


def _rate(phi: Expr, new: Expr, old: Expr) -> Expr:
    """The right side for the unknown `new`(x, y), given y as `old`(x, y) with y for the new unknown."""
    return normal(substitute(normal(diff(new, X) + phi * diff(new, Y)), {Y: old}))


def _first_kind(t: Expr, u: Expr, phi: Expr) -> _Abel | None:
    """An equation of the second kind has its pole sent to infinity."""
    if not is_rational(phi, Y) or degree(numerator(phi), Y) not in range(4):
        return None
    below = polynomial_coefficients(denominator(phi), Y) or []
    if len(below) == 2:
        pole = normal(-below[0] / below[1])
        u, phi = 1 / (u - substitute(pole, {X: t})), _rate(phi, 1 / (Y - pole), pole + 1 / Y)
    terms = polynomial_coefficients(phi, Y) or []
    return _Abel(t, u, tuple(terms)) if len(terms) == 4 else None


def _views(equation: Equation) -> list[_Abel]:
    """The ways in which the equation is Abel's: for y or for x, or for a power, exponential or tangent of one."""
    found = []
    for t, u, phi in ((X, Y, equation.phi), (Y, X, 1 / swap(equation.phi))):
        for inner, rate in rationalising(phi, Y):
            if (abel := _first_kind(t, substitute(inner, {Y: u}), rate)) is not None:
                found.append(abel)
                break
    return found


def _in_rational_time(abel: _Abel) -> _Abel:
    phi = Add(*(term * Y**k for k, term in enumerate(abel.terms)))
    for inner, rate in rationalising(1 / phi, X):
        terms = polynomial_coefficients(1 / rate, Y) or []
        return _Abel(substitute(inner, {X: abel.t}), abel.u, tuple(terms))
    return abel


def _highest_pole(terms: tuple[Expr, ...], place: Expr | None) -> int:
    """A higher pole of y would leave f3*y^3 with nothing to cancel it."""
    top = pole_order(terms[3], X, place)
    bounds = [Rational(pole_order(f, X, place) - top, 3 - k) for k, f in enumerate(terms[:3]) if f != 0]
    return int(max(*bounds, Rational((-1 if place is None else 1) - top, 2)) // 1)


def rational_solutions(terms: tuple[Expr, ...]) -> list[Expr]:
    """A solution's movable singularities are branch points, so a rational one has its poles at fixed places."""
    found = [S.Zero] if terms[0] == 0 else []
    if not all(is_rational(term, X) for term in terms):
        constant = (f for f in factors_in(Add(*(f * Y**k for k, f in enumerate(terms))), Y) if not mentions(f, X))
        return list(dict.fromkeys([*found, *(value for f in constant for value in isolate(f, Y))]))
    places = dict.fromkeys(f for e in (terms[3], *map(denominator, terms)) for f in factors_in(e, X))
    below = Mul(*(place ** max(_highest_pole(terms, place), 0) for place in places))
    unknowns = [Symbol(f"$a{n}") for n in range(pole_order(below, X, None) + _highest_pole(terms, None) + 1)]
    if not 0 < len(unknowns) <= _MOST_UNKNOWNS:
        return found
    y = Add(*(a * X**n for n, a in enumerate(unknowns))) / below
    with allowance(LIMITS.rewriting):
        gap = diff(y, X) - Add(*(term * y**k for k, term in enumerate(terms)))
        for values in solve_system([gap], unknowns, (X,)):
            if not mentions(solution := normal(substitute(y, values)), *unknowns):
                found.append(solution)
    return sorted(dict.fromkeys(found), key=size)[:_MOST_SOLUTIONS]


def _frames(terms: tuple[Expr, ...]) -> Iterator[tuple[Expr, Expr, Expr]]:
    """Each (s, scale, shift) for which w = scale/(y - s) + shift makes three solutions constant, with s at infinity."""
    solutions = rational_solutions(terms)
    for s, a, b in itertools.combinations(solutions, 3):
        s, a, b = sorted((s, a, b), key=lambda e: bool(kernels_of(e)) or e.has(S.ImaginaryUnit))
        first, second = 1 / (a - s), 1 / (b - s)
        scale = 1 / split_factor(first - second, X)[1]
        yield s, scale, normal(-scale * (first + second) / 2)
    for s in solutions:
        # For z = 1/(y - s), z' = -slope*z - bend - f3/z.
        slope, bend = terms[1] + 2 * terms[2] * s + 3 * terms[3] * s**2, terms[2] + 3 * terms[3] * s
        scale = exp_integral(normal(slope), X)
        yield from ((s, scale, normal(-scale / (other - s))) for other in solutions if other != s)
        # The test needs only the derivative of the shift, so most equations are spared its integral.
        slant, rate = normal(scale * bend), normal(bend / (scale * terms[3]))
        if slant != 0 and any(not depends(_derivatives(e, slant)[1], X) for e in (rate**2, rate)):
            yield s, scale, integrate(slant, X)


def _exchanged(abel: _Abel, again: bool) -> Iterator[NewVariables]:
    abel = _in_rational_time(abel)
    phi = Add(*(term * Y**k for k, term in enumerate(abel.terms)))
    later = []
    for s, scale, shift in _frames(abel.terms):
        # The pole of dw/dx lies at w = shift, which is therefore X.
        if not depends(shift, X):
            continue
        w = scale / (Y - s) + shift
        speed, c = split_factor(_rate(phi, w, s + scale / (Y - shift)) * (Y - shift), Y)
        if mentions(c, X):
            continue
        table = {X: abel.t, Y: abel.u}
        rate = normal(diff(shift, X) / speed)
        if (found := _riccati(shift, rate)) is not None:
            unknown, rhs = found
            new = Equation.explicit(1, rhs / substitute(c, {Y: X}))
            yield NewVariables(normal(substitute(w, table)), normal(substitute(unknown, table)), new)
        elif again and (quadratic := _quadratic_in(rate, shift)) is not None:
            rhs = Add(*(a * Y**k for k, a in enumerate(quadratic))) * (X - Y) / substitute(c, {Y: X})
            later.append(_first_kind(substitute(w, table), substitute(shift, table), normal(rhs)))
    for other in filter(None, later):
        yield from _exchanged(other, False)


def _derivatives(e: Expr, slant: Expr) -> tuple[Expr, Expr]:
    """The first and half the second derivative of e by a function of x whose own derivative is `slant`."""
    slope = over(diff(e, X), slant)
    return slope, over(diff(slope, X), raw_product(S(2), slant))


def _quadratic_in(e: Expr, base: Expr) -> list[Expr] | None:
    """The constant coefficients of e as a polynomial of degree at most 2 in `base`, which are functions of x."""
    slope, bend = _derivatives(e, diff(base, X))
    if depends(bend, X):
        return None
    parts = (e - slope * base + bend * base**2, slope - 2 * bend * base, bend)
    return [without(part, X) for part in parts]


def _riccati(pole: Expr, rate: Expr) -> tuple[Expr, Expr] | None:
    """Where rate^2 is a quadratic in X, a parameter u of that conic, with c(w)*du/dw. Here x stands for w, y for u.

    u is infinite where X is, so that the linear equation behind it has no apparent singularity.
    """
    if (conic := _quadratic_in(rate**2, pole)) is None:
        return None
    c, b, a = conic
    if is_zero(b**2 - 4 * a * c):
        offset, slope, _ = _quadratic_in(rate, pole) or [S.Zero] * 3
        if slope == 0:
            return pole, offset * (X - Y)
        return 1 / (pole + offset / slope), slope - (slope * X + offset) * Y
    if a == 0:
        number, u = split_factor(rate, X)
        return u, b * (X - ((number * Y) ** 2 - c) / b) / (2 * number)
    k = root(a)
    number, u = split_factor(rate + k * pole + b / (2 * k), X)
    return u, Y * (k * X + b / (2 * k)) - number * Y**2 / 2 + (c - b**2 / (4 * a)) / (2 * number)


@cached
def _inverse(equation: Equation) -> NewVariables | None:
    """w and u, with the Riccati or linear equation for u(w)."""
    views: list[_Abel] = []
    with allowance(LIMITS.operation):
        views = _views(equation)
    for abel in views:
        with allowance(LIMITS.operation):
            if (change := next(_exchanged(abel, True), None)) is not None:
                return change
    return None


def _to_riccati(equation: Equation, host: Host) -> Iterator[Conclusion]:
    change = _inverse(equation)
    if change is not None and change.equation is not None and not change.equation.is_linear:
        yield Conclusion(ABEL_CLASSES.id, "Abel equation whose inverse is a Riccati equation", (change,))


def _to_linear(equation: Equation, host: Host) -> Iterator[Conclusion]:
    change = _inverse(equation)
    if change is not None and (new := change.equation) is not None and new.is_linear:
        weight = exp_integral(-new.coefficients[0], X)
        value = substitute(weight * Y - integrate(normal(weight * new.forcing), X), {X: change.t, Y: change.u})
        title = "Abel equation whose inverse is linear, for u as a function of w"
        yield Conclusion(ABEL_LINEAR.id, title, (FirstIntegral(value),), bindings={"w": change.t, "u": change.u})


def _applies(equation: Equation) -> bool:
    return equation.order == 1 and equation.rhs is not None and not equation.is_linear


ABEL_CLASSES = Search("abel-classes", "Abel's invariants", 210, _applies, _to_riccati)
# Where the integral is elementary, symmetries and Darboux polynomials give a plainer one, so they come first.
ABEL_LINEAR = Search("abel-inverse-linear", "Abel's invariants", 90, _applies, _to_linear)
