"""A solution that holds an elliptic integral of y, made explicit by the rules for y' = f(y).

In ∫dy/sqrt(4*y^3 - 1) = C1*exp(x) + C2, the left side is the time that y' = sqrt(4*y^3 - 1) takes. The solution of
that equation is y = ℘(x + C; 0, 1), so here y = ℘(C1*exp(x) + C2; 0, 1).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import sympy as sp
from sympy import Add, Expr, S

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import jacobi_am, jacobi_cn, jacobi_dn, jacobi_sn, weierstrass_p, weierstrass_p_prime
from odelore.algebra.nodes import Primitive, kernels_of, mentions, nesting, ordered, size, substitute
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.rewriting import in_terms_of
from odelore.algebra.structure import split_factor
from odelore.algebra.tidy import merge_powers
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.equation import Equation
from odelore.model.verification import own_constants
from odelore.notation.jet import X, Y
from odelore.strategy.outcome import Outcome

_ELLIPTIC = (jacobi_am, jacobi_cn, jacobi_dn, jacobi_sn, weierstrass_p, weierstrass_p_prime)


def is_elliptic(curve: Curve) -> bool:
    return any(isinstance(k, _ELLIPTIC) for part in curve.parts for k in kernels_of(part))


def readable(curve: Curve) -> Curve:
    """With each phase as a sum, and with cn^2 where the normal form has left 1 - sn^2."""

    def rewrite(e: Expr) -> Expr:
        for sn in ordered(k for k in kernels_of(e) if isinstance(k, jacobi_sn)):
            square = jacobi_cn(*sn.args) ** 2
            e = substitute(e, {sn**2 - 1: -square, 1 - sn**2: square})
        calls = [k for k in kernels_of(e) if isinstance(k, _ELLIPTIC)]
        return substitute(e, {k: k.func(merge_powers(sp.expand_mul(k.args[0])), *k.args[1:]) for k in calls})

    return curve.map(rewrite)


def inverted(curve: Curve, descend: Callable[[Equation], Outcome]) -> Iterator[Explicit]:
    """The explicit forms of G(y) = H(x), where G is an integral of a radical."""
    if not isinstance(curve, Implicit):
        return
    height = Add(*(term for term in Add.make_args(curve.gap) if mentions(term, Y)))
    if mentions(height, X) or nesting(height) > 1 or not height.has(Primitive, sp.elliptic_f):
        return
    slowness = normal(diff(height, Y))
    if not any(k.is_Pow and k.exp.is_Rational and mentions(k, Y) for k in kernels_of(slowness)):
        return
    # The derivative of F holds the sine of its amplitude, which this expands.
    number, square = split_factor(in_terms_of(slowness**-2, Y, Y) or slowness**-2, Y)
    if looks_negative(number):
        number, square = -number, -square
    time = normal((height - curve.gap) * root(number) * (-1 if looks_negative(slowness) else 1))
    motion = Equation.explicit(1, root(square))
    for solution in descend(motion).solutions:
        if isinstance(solution, Explicit) and is_elliptic(solution):
            (phase,) = own_constants(motion, solution)
            y = substitute(solution.y, {phase: S.Zero, X: time})
            # With an integral on the other side too, little is gained unless the result is short.
            if not nesting(time) or size(y) <= 2 * size(curve.gap):
                yield Explicit(y)
