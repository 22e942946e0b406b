"""Point transformations that bring y'' = a0 + a1*y' + a2*y'^2 + a3*y'^3 to the form u'' = b(t, u)*u' + f(t, u).

Tresse's invariant of such an equation is A + B*y'. It is zero exactly when the equation is linearisable (Lie).
Otherwise, in any disguise of u'' = (b0 + b1*u)*u' + f, the curves t = constant are the solutions of A + B*y' = 0.
With t as the independent variable, one quadrature removes the term in y'^2, and the rules for that form do the rest.

For y'' = -6*(x - y)^2*(1 + y')^3 this gives t = x + y and u = y, where u'' = -6*(t - 2*u)^2.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from sympy import Add, Expr, S

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, minus, over, plug, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import coefficients, times
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.solving.linear import exponents_up_to
from odelore.algebra.structure import degree, numerator, polynomial_coefficients, without
from odelore.algebra.tidy import tidy
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, NewVariables
from odelore.model.transform import transformed
from odelore.notation.jet import P, X, Y
from odelore.searches.search import Host, Search
from odelore.searches.vector_field import VectorField

_MOST_UNKNOWNS = 24
_TITLES = {
    "point-equivalence": "Tresse's invariant shows variables in which the slope is not squared",
    "linearisation": "By Lie's test, a change of variables makes the equation linear",
    "without-square": "A quadrature gives an unknown whose slope is not squared",
}


@cached
def cubic_coefficients(equation: Equation) -> list[Expr] | None:
    """a0 to a3, for a nonlinear equation of second order that is at most cubic in y'."""
    if equation.order != 2 or equation.rhs is None or equation.is_linear:
        return None
    terms = polynomial_coefficients(equation.rhs, P)
    return None if terms is None or len(terms) > 4 else [*terms, *[S.Zero] * (4 - len(terms))]


def _combination(*terms: tuple[int, Expr, Expr]) -> Expr:
    return raw_sum(*(raw_product(S(weight), a, b) for weight, a, b in terms))


@cached
def tresse(equation: Equation) -> tuple[Expr, Expr]:
    """A and B, unsimplified. Exchanging x and y exchanges them."""

    def half(a: Sequence[Expr], x: Expr, y: Expr) -> Expr:
        return _combination(
            (3, diff(a[0], y, y), S.One),
            (-2, diff(a[1], x, y), S.One),
            (1, diff(a[2], x, x), S.One),
            (6, a[0], diff(a[3], x)),
            (3, a[3], diff(a[0], x)),
            (-3, a[0], diff(a[2], y)),
            (-3, a[2], diff(a[0], y)),
            (-1, a[1], diff(a[2], x)),
            (2, a[1], diff(a[1], y)),
        )

    terms = cubic_coefficients(equation) or []
    exchanged = [raw_product(S.NegativeOne, a) for a in reversed(terms)]
    return half(terms, X, Y), raw_product(S.NegativeOne, half(exchanged, Y, X))


def is_linearisable(equation: Equation) -> bool:
    return cubic_coefficients(equation) is not None and all(map(is_zero, tresse(equation)))


def _is_field_of_solutions(equation: Equation, slope: Expr) -> bool:
    return is_zero(minus(raw_sum(diff(slope, X), raw_product(slope, diff(slope, Y))), plug(equation.phi, {P: slope})))


def _linear_fields(equation: Equation, highest: int) -> Iterator[Expr]:
    """Slopes -M/N, with polynomials M and N of this degree, whose integral curves all solve the equation."""
    count = len(VectorField(equation).axes) - 1
    monomials = [(*m[:2], 0, *m[2:]) for m in exponents_up_to(highest, count)]
    if 2 * len(monomials) > _MOST_UNKNOWNS:
        return
    flow = VectorField(equation, 2 * len(monomials))
    below, above, p = flow.generic(monomials), flow.generic(monomials, len(monomials)), flow.axes[2]
    rest, scale = below * 0, flow.field.one
    for term in reversed(coefficients(flow(above + below * flow.field.ring.gen(p)), p)):
        rest, scale = times(term, scale) - times(rest, above), times(scale, below)
    while not rest.is_zero() and (rest % below).is_zero():
        rest /= below
    for branch in flow.solve_monic(flow.equations(rest), range(len(monomials))):
        if not branch.leftover:
            yield from (normal(-flow.field.expression(m / n)) for m, n in flow.members(branch, above, below))


def _times(equation: Equation, host: Host) -> Iterator[Expr]:
    """Functions t whose level curves are solutions, and so may serve as the independent variable."""
    a, b = tresse(equation)
    terms = cubic_coefficients(equation) or []
    slopes: list[Expr] = []
    if is_linearisable(equation):
        yield from (variable for variable, term in ((X, terms[3]), (Y, terms[0])) if term == 0)
        for highest in range(3 + LIMITS.reach):
            with allowance(LIMITS.operation):
                slopes = slopes or sorted(_linear_fields(equation, highest), key=size)
    elif is_zero(b):
        if terms[3] == 0:
            yield X
    elif _is_field_of_solutions(equation, over(raw_product(S.NegativeOne, a), b)):
        slopes = [normal(-a / b)]
    for slope in slopes[:1]:
        if (t := Y if slope == 0 else host.first_integral(Equation.explicit(1, slope))) is not None and not nesting(t):
            yield t


def _in_time(equation: Equation, t: Expr) -> tuple[Expr, Equation] | None:
    """The equation for y, or else x, as a function of t. It is quadratic in the new slope."""
    if t == X:
        return Y, equation
    pairs = [(kept, gone) for kept, gone in ((Y, X), (X, Y)) if depends(t, gone)]
    for kept, _ in sorted(pairs, key=lambda pair: degree(numerator(t - P), pair[1]) != 1):
        if (new := transformed(equation, NewVariables(t, kept))) is not None:
            return kept, new
    return None


def _has_cubic_force(equation: Equation) -> bool:
    """With W = du/dy, the invariant A/W is linear in u exactly when f is at most cubic in u."""
    a2 = (cubic_coefficients(equation) or [S.Zero] * 4)[2]
    value = tresse(equation)[0]
    for weight in (1, 2):
        value = raw_sum(diff(value, Y), raw_product(S(weight), a2, value))
    return is_zero(value)


def _polynomial_in(u: Expr, slope: Expr, e: Expr, highest: int) -> Expr | None:
    """e(x, y) as a polynomial in u, for which y then stands. By Taylor's formula, so that u need not be inverted."""
    derivatives = [normal(e)]
    for _ in range(highest):
        derivatives.append(normal(diff(derivatives[-1], Y) / slope))
    terms = []
    for k in range(highest + 1):
        at_zero = Add(*(d * (-u) ** j / math.factorial(j) for j, d in enumerate(derivatives[k:])))
        if (term := without(at_zero / math.factorial(k), Y)) is None:
            return None
        terms.append(term * Y**k)
    return Add(*terms)


def _without_square(equation: Equation, polynomial: bool) -> NewVariables | None:
    """The u for which the equation has no term in u'^2, with that equation."""
    a0, a1, a2, _ = cubic_coefficients(equation) or [S.Zero] * 4
    if a2 == 0:
        return NewVariables(X, Y, equation)
    slope = exp_integral(-a2, Y)
    u = integrate(slope, Y, X)
    if nesting(u) and not polynomial:
        return None
    number, u = normal(u).as_content_primitive()
    slope = slope / number
    if not polynomial:
        new = transformed(equation, NewVariables(X, u))
        return None if new is None else NewVariables(X, u, new)
    friction = normal(a1 + 2 * diff(slope, X) / slope)
    force = slope * a0 + diff(u, X, X) - friction * diff(u, X)
    b, f = _polynomial_in(u, slope, friction, 1), _polynomial_in(u, slope, force, 3)
    return None if b is None or f is None else NewVariables(X, u, Equation.explicit(2, b * P + f))


def _has_plain_friction(equation: Equation) -> bool:
    """Whether b is free of u."""
    _, a1, a2, _ = cubic_coefficients(equation) or [S.Zero] * 4
    return is_zero(diff(a1, Y) - 2 * diff(a2, X))


@cached
def _change(equation: Equation, t: Expr, any_force: bool) -> NewVariables | None:
    if (found := _in_time(equation, t)) is None:
        return None
    kept, quadratic = found
    if quadratic.is_linear:
        return NewVariables(t, kept, quadratic)
    if cubic_coefficients(quadratic) is None:
        return None
    polynomial = _has_cubic_force(quadratic)
    if not (polynomial or (any_force and _has_plain_friction(quadratic))):
        return None
    if (change := _without_square(quadratic, polynomial)) is None or change.equation is equation:
        return None
    return NewVariables(t, tidy(substitute(change.u, {X: t, Y: kept})), change.equation)


def _conclusions(equation: Equation, times: Iterable[Expr], source: str, any_force: bool) -> Iterator[Conclusion]:
    for t in times:
        change = None
        # Where y is missing and t is y, lowering the order is the shorter way.
        disguised = t != X and (t != Y or mentions(equation.phi, Y))
        with allowance(LIMITS.operation):
            change = _change(equation, t, any_force or disguised)
        if change is not None:
            yield Conclusion(source, _TITLES[source], (change,))
            return


def _straighten(equation: Equation, host: Host) -> Iterator[Conclusion]:
    return _conclusions(equation, _times(equation, host), "point-equivalence", any_force=False)


def _linearise(equation: Equation, host: Host) -> Iterator[Conclusion]:
    return _conclusions(equation, _times(equation, host), "linearisation", any_force=False)


def _linearise_at_once(equation: Equation, host: Host) -> Iterator[Conclusion]:
    """Where the new equation is not yet linear, an integrating factor gives plainer answers, and so comes first."""
    for conclusion in _linearise(equation, host):
        (change,) = conclusion.findings
        if isinstance(change, NewVariables) and change.equation is not None and change.equation.is_linear:
            yield conclusion


def _remove_square(equation: Equation, _: Host) -> Iterator[Conclusion]:
    if not _has_cubic_force(equation):
        yield from _conclusions(equation, [X], "without-square", any_force=True)


def _has_direction(equation: Equation) -> bool:
    """Where x is missing and y' appears only squared, the energy is the shorter way."""
    terms = cubic_coefficients(equation)
    has_energy = terms is not None and terms[1] == terms[3] == 0 and not mentions(equation.phi, X)
    return terms is not None and not has_energy and not is_linearisable(equation)


def _has_square(equation: Equation) -> bool:
    terms = cubic_coefficients(equation)
    return terms is not None and terms[3] == 0 and terms[2] != 0 and _has_plain_friction(equation)


# With any force but a cubic, removing the term in y'^2 seldom helps, so by itself it comes after the rules.
EQUIVALENCE_SEARCHES = (
    Search("point-equivalence", "changes of variables", 902, _has_direction, _straighten, costly=False),
    Search("linearisation", "changes of variables", 856, is_linearisable, _linearise_at_once, costly=False),
    Search("linearisation", "changes of variables", 802, is_linearisable, _linearise, costly=False),
    Search("without-square", "changes of variables", 470, _has_square, _remove_square, costly=False),
)
