"""The textbook's solutions of y'' = P*y' + Q*y, where y = weight(x)*w(z(x)) and w solves a classical equation.

If w'' = p(z)*w' + ..., the weight is exp(∫(P - p*z' - z''/z') dx/2). So y'' = -2*y'/x - y is Bessel's equation
in z = x with the weight 1/sqrt(x). Each function lists the usual basis first, then what serves where that degenerates.
Formulas are from DLMF chapters 10 and 12 to 15.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import kummer_u, legendre_q
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import is_rational, numerator
from odelore.algebra.tidy import tidy
from odelore.linear.weights import weight
from odelore.notation.jet import X

_LONGEST_POLYNOMIAL = 40
_HALF = S.Half


def is_pole_of_gamma(e: Expr) -> bool:
    return bool((value := normal(e)).is_Integer and value <= 0)


def hypergeometric(above: Sequence[Expr], below: Sequence[Expr], z: Expr) -> Expr:
    """pFq, written out if it is a polynomial or elementary."""
    upper, lower = ([min(sp.expand(e), e, key=size) for e in map(normal, row)] for row in (above, below))
    for a in list(upper):
        if a in lower and not is_pole_of_gamma(a):
            upper.remove(a)
            lower.remove(a)
    degree = min((int(-a) for a in upper if is_pole_of_gamma(a)), default=_LONGEST_POLYNOMIAL)
    if degree < _LONGEST_POLYNOMIAL:
        terms = [S.One]
        for k in range(degree):
            terms.append(normal(terms[-1] * Mul(*(a + k for a in upper)) / Mul(k + 1, *(b + k for b in lower))))
        return tidy(Add(*(c * z**k for k, c in enumerate(terms))), (X,))
    if not lower and len(upper) < 2:
        return (1 - z) ** -upper[0] if upper else sp.exp(z)
    return sp.hyper(upper, lower, tidy(z))


def _weight(drift: Expr, z: Expr, p: Expr, inside: Expr | None = None) -> Expr:
    return weight((drift - p * diff(z, X) - diff(z, X, X) / diff(z, X)) / 2, inside)


def _positive(e: Expr) -> Expr:
    return normal(-e if looks_negative(e) else e)


def _moving_factors(e: Expr) -> int:
    return sum(mentions(f, X) for f in Mul.make_args(e))


def cylinder(index: Expr, square: Expr, z: Expr) -> list[Expr]:
    """J and Y of sqrt(square)*z, or I and K where the square is negative; elementary for a half-odd index."""
    modified = looks_negative(square)
    index, z = _positive(index), _positive(root(-square if modified else square) * z)
    if not ((index - _HALF).is_Integer and index < _LONGEST_POLYNOMIAL):
        return [f(index, z) for f in ((sp.besseli, sp.besselk) if modified else (sp.besselj, sp.bessely))]
    waves = [sp.exp(X), sp.exp(-X)] if modified else [sp.sin(X), sp.cos(X)]
    for n in range(int(index)):
        waves = [normal((n + 1) * u / X - diff(u, X)) for u in waves]
    return [substitute(tidy(u, (X,)), {X: z}) * weight(-diff(z, X) / (2 * z)) for u in waves]


def whittaker(kappa: Expr, mu: Expr, z: Expr, drift: Expr) -> list[Expr]:
    """Kummer's M and U of a positive argument. M is the solution that is the smaller at z = 0, or is 1 there."""
    if looks_negative(z):
        kappa, z = -kappa, -z
    z = tidy(normal(z))

    def front(m: Expr) -> Expr:
        return _weight(drift, z, 1 - (1 + 2 * m) / z)

    def first_kind(m: Expr) -> Expr:
        return front(m) * hypergeometric([_HALF + m - kappa], [1 + 2 * m], z)

    signed = [m for m in dict.fromkeys(map(normal, (mu, -mu))) if not is_pole_of_gamma(1 + 2 * m)]
    mu, *others = sorted(signed, key=lambda m: (_moving_factors(front(m)), looks_negative(m), size(front(m))))
    a, b, mirrored = (
        min(sp.expand(e), normal(e), key=size) for e in (_HALF + mu - kappa, 1 + 2 * mu, _HALF + mu + kappa)
    )
    seconds = [front(mu) * kummer_u(a, b, z), *map(first_kind, others)]
    # If the two powers of z differ by a factor x, then z = 0 is an ordinary point, through which U is not analytic.
    if mu.is_Rational and abs(mu.p) == 1 and normal(diff(z / diff(z, X), X)) == 2 * abs(mu):
        seconds.reverse()
    return [first_kind(mu), *seconds, front(mu) * sp.exp(z) * kummer_u(mirrored, b, -z)]


def weber(kappa: Expr, z: Expr, drift: Expr) -> list[Expr]:
    """The even and the odd solution, where z is a multiple of a square. Unlike D(x) and D(-x), they never coincide."""

    def solution(side: int, b: Expr) -> Expr:
        return _weight(drift, z, side - b / z) * hypergeometric([b / 2 - side * kappa], [b], side * z)

    side = min((1, -1), key=lambda s: (_moving_factors(_weight(drift, z, s - _HALF / z)), looks_negative(s * z)))
    return [solution(side, _HALF), solution(side, 3 * _HALF)]


@cached
def gauss(differences: tuple[Expr, ...], z: Expr, drift: Expr) -> list[Expr]:
    """Solutions by 2F1, given the differences of the exponents at z = 0, 1 and infinity.

    They are real between z = 0 and 1, or for positive x if z is negative there.
    """
    z, outside = normal(z), looks_negative(z)
    inside = None if outside or not is_rational(z, X) else _middle(z)

    def front(at_zero: Expr, at_one: Expr) -> Expr:
        return _weight(drift, z, (at_zero - 1) / z + (at_one - 1) / (z - 1), inside)

    def local(at_zero: Expr, at_one: Expr, place: str) -> list[Expr]:
        a, b = ((1 - at_zero - at_one + side * differences[2]) / 2 for side in (-1, 1))
        if place == "infinity":
            a, b = (b, a) if is_pole_of_gamma(a - b + 1) else (a, b)
            power = weight(-a * diff(z, X) / z)
            return [front(at_zero, at_one) * power * hypergeometric([a, a + at_zero], [a - b + 1], 1 / z)]
        c, argument = (1 - at_zero, z) if place == "zero" else (1 - at_one, 1 - z)
        return [] if is_pole_of_gamma(c) else [front(at_zero, at_one) * hypergeometric([a, b], [c], argument)]

    signs = itertools.product(*(dict.fromkeys(map(normal, (d, -d))) for d in differences[:2]))
    at_zero, at_one = min(
        (pair for pair in signs if not is_pole_of_gamma(1 - pair[0])),
        key=lambda pair: (_moving_factors(front(*pair)), sum(looks_negative(-d) for d in pair), size(front(*pair))),
    )
    found = local(at_zero, at_one, "zero")
    if not at_zero.is_Integer:
        return found + local(-at_zero, at_one, "zero")
    near, far = local(at_zero, at_one, "one") or local(at_zero, -at_one, "one"), local(at_zero, at_one, "infinity")
    return found + (far + near if outside else near + far)


def _middle(z: Expr) -> Expr | None:
    """An x at which z is 1/2."""
    places = [x for x in isolate(numerator(z - _HALF), X) if not x.has(sp.I)]
    return min(places, key=looks_negative, default=None)


def riemann(differences: tuple[Expr, ...], z: Expr, drift: Expr) -> list[Expr]:
    """As `gauss` for a linear z, with z and 1 - z exchanged so that z = 0 lies at x = 0, or else to the right."""
    start = normal(substitute(z, {X: S.Zero}))
    if start == 1 or (start != 0 and not looks_negative(diff(z, X))):
        return gauss((differences[1], differences[0], differences[2]), normal(1 - z), drift)
    return gauss(differences, z, drift)


def legendre(degree: Expr, order: Expr, z: Expr, drift: Expr) -> list[Expr]:
    """Ferrers's P and Q, which are real for z between -1 and 1. An imaginary z gives the even and the odd 2F1."""
    degree, order = (
        min((normal(degree), normal(-1 - degree)), key=lambda n: (looks_negative(n + _HALF), size(n))),
        (_positive(order)),
    )
    z = normal(-z if looks_negative(diff(z, X)) else z)
    # SymPy evaluates assoc_legendre at any two numbers as though they were whole.
    misread = degree.is_Number and order.is_Number and order != 0
    degenerate = is_pole_of_gamma(degree - order + 1) or is_pole_of_gamma(degree + order + 1)
    if looks_negative(z**2) or misread or degenerate or z.could_extract_minus_sign():
        return gauss((_HALF, order, degree + _HALF), z**2, drift)
    order = -order if order.could_extract_minus_sign() else order
    front = _weight(drift, z, 2 * z / (1 - z**2), next(iter(isolate(z, X)), None))
    return [front * sp.assoc_legendre(degree, order, z), front * legendre_q(degree, order, z)]
