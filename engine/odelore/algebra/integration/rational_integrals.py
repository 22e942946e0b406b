"""The integral of any rational function, and of any rational function of x and the root of a quadratic.

Ostrogradsky's method leaves one fraction B/q for each irreducible factor q of the denominator. Its integral is the sum
of B(r)/q'(r)·log(x - r) over the roots r, or has a real form if q is a binomial or biquadratic. So ∫dx/(x^3 + x + 1)
is a sum over three roots. The search does better with the unevaluated integral, so this is applied to answers only.
"""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, GaveUp, allowance, cached
from odelore.algebra.calculus import diff, raw_product, raw_sum
from odelore.algebra.field import in_field, normal
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import Primitive, SumOverRoots, arbitrary, kernels_of, mentions, nesting, size, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.solving.linear import exponents_up_to, undetermined
from odelore.algebra.structure import is_rational, polynomial_coefficients
from odelore.algebra.tidy import tidy

_LARGEST = 150
_ROOT, _NEW = Symbol("$r"), Symbol("$rational")


def with_rational_integrals(e: Expr) -> Expr:
    """e with those of its integrals done that can be."""
    table = {}
    for node in (k for k in kernels_of(e) if isinstance(k, Primitive)):
        integrand, bound, upper, *lower = node.args
        if (found := _antiderivative(integrand, bound)) is not None:
            table[node] = substitute(found, {bound: upper}) - Add(*(substitute(found, {bound: a}) for a in lower))
    return substitute(e, table) if table else e


@cached
def _antiderivative(f: Expr, x: Symbol) -> Expr | None:
    roots = {k.base for k in kernels_of(f) if mentions(k, x) and k.is_Pow and (2 * k.exp).is_Integer}
    if (
        size(f) > _LARGEST
        or len(roots) > 1
        or any(mentions(k, x) and k.as_base_exp()[0] not in roots for k in kernels_of(f))
    ):
        return None
    with allowance(LIMITS.rewriting):
        return _with_root(f, x, roots.pop()) if roots else _rational(f, x)
    return None


def _rational(f: Expr, x: Symbol) -> Expr:
    if not is_rational(f, x):
        raise GaveUp("not a rational function")
    field, fraction = in_field(f)
    poles = [(field.expanded(q), count) for q, count in field.factors(fraction.den, x)]
    if not poles:
        return integrate(f, x)
    index = field.generators.index(x)
    repeated = Mul(*(q ** (count - 1) for q, count in poles))
    degrees = [len(polynomial_coefficients(q, x) or ()) - 1 for q, _ in poles]
    excess = max(0, int(fraction.num.degrees()[index] - fraction.den.degrees()[index]) + 1)
    top, scale = arbitrary("$top", [x]), Symbol("$scale")
    parts = [arbitrary(f"$part{n}", [x]) for n in range(len(poles))]
    unknowns = {
        top: exponents_up_to(excess + sum(d * (count - 1) for d, (_, count) in zip(degrees, poles, strict=True)), 1)
    }
    unknowns |= {part: exponents_up_to(d - 1, 1) for part, d in zip(parts, degrees, strict=True)} | {scale: [()]}
    fractions = [part / q for part, (q, _) in zip(parts, poles, strict=True)]
    for values in undetermined(raw_sum(diff(top / repeated, x), *fractions, raw_product(-scale, f)), unknowns, [x]):
        if values[scale] != 0:
            logarithms = (_simple_poles(values[part], q, x) for part, (q, _) in zip(parts, poles, strict=True))
            return Add(tidy(values[top] / repeated), *logarithms)
    raise GaveUp("no partial fractions were found")


def _simple_poles(above: Expr, q: Expr, x: Symbol) -> Expr:
    terms = polynomial_coefficients(q, x) or []
    factored, values = _real_factors([normal(term / terms[-1]) for term in terms], x)
    if not nesting(found := integrate(normal(above / terms[-1]) / factored, x)):
        return Add(*(tidy(term) for term in Add.make_args(substitute(found, values))))
    weight = substitute(normal(above / diff(q, x)), {x: _ROOT})
    return SumOverRoots(weight * sp.log(x - _ROOT), _ROOT, *terms)


def _real_factors(terms: list[Expr], x: Symbol) -> tuple[Expr, dict[Expr, Expr]]:
    """A monic polynomial as a product in new constants, which are taken as positive; and their values."""
    p, s = Symbol("$p"), Symbol("$s")
    if len(terms) == 4 and terms[1] == terms[2] == 0:
        side = -1 if looks_negative(terms[0]) else 1
        return x**3 + side * p**3, {p: root(side * terms[0], S(3))}
    if len(terms) == 5 and terms[1] == terms[3] == 0:
        c, _, b, _, _ = terms
        if looks_negative(b**2 - 4 * c):
            return (x**2 + p * x + s) * (x**2 - p * x + s), {s: root(c), p: sp.sqrt(2 * root(c) - b)}
        squares = {v: (b + side * root(b**2 - 4 * c)) / 2 for v, side in ((p, 1), (s, -1))}
        sides = {v: -1 if looks_negative(square) else 1 for v, square in squares.items()}
        return Mul(*(x**2 + sides[v] * v**2 for v in sides)), {v: sp.sqrt(sides[v] * squares[v]) for v in sides}
    return Add(*(term * x**k for k, term in enumerate(terms))), {}


def _with_root(f: Expr, x: Symbol, base: Expr) -> Expr | None:
    """With the square completed to a·x² + c, Euler's substitution makes the integrand rational."""
    terms = polynomial_coefficients(base, x)
    if not terms or len(terms) != 3:
        return None
    a, centre, t = terms[2], normal(-terms[1] / (2 * terms[2])), _NEW
    c, radical = normal(substitute(base, {x: centre})), sp.sqrt(base)
    if looks_negative(a):
        shift = 2 * root(c) * t / (1 - a * t**2)
        height, inverse = shift / t - root(c), (x - centre) / (radical + root(c))
    else:
        shift = (t**2 - c) / (2 * root(a) * t)
        height, inverse = t - root(a) * shift, radical + root(a) * (x - centre)
    powers = {k: height ** (2 * k.exp) for k in kernels_of(f) if k.is_Pow and k.base == base}
    found = _rational(normal(substitute(f, powers | {x: centre + shift}) * diff(shift, t)), t)
    return substitute(found, {t: inverse})
