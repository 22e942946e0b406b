"""Changes of variable y = weight(x)*u(t(x)) that leave a simpler linear equation.

Simpler is: constant coefficients, or rational ones in place of other functions, or fewer singular points. For example,
x*y'' - y' + x^3*(exp(x^2) - v^2)*y = 0 is rational in t = exp(x^2). Each guess at t is tested by rewriting in it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import sympy as sp
from sympy import Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.field.fraction import Fraction, present, split_terms
from odelore.algebra.integration.quadrature import exponential, integrate
from odelore.algebra.nodes import kernels_of, mentions, nesting, ordered, substitute, symbols_of
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.radicals import loosen, root
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import cleaned, denominator, factors_in, is_rational, numerator, split_factor
from odelore.algebra.tidy import merge_powers
from odelore.linear.operators import MANY_PARAMETERS, Operator
from odelore.linear.places import centroid, linear_root, singular_factors
from odelore.linear.products import cubic_invariant
from odelore.linear.pullbacks import covering_maps, is_classical
from odelore.linear.weights import value_at_roots
from odelore.notation.jet import X

_NEW = Symbol("$variable")
_CIRCULAR, _HYPERBOLIC = (sp.sin, sp.cos), (sp.sinh, sp.cosh)


class Change(NamedTuple):
    """y = exp(∫rate dx)*u(t), where the operator gives u."""

    t: Expr
    rate: Expr
    operator: Operator


def in_variable(operator: Operator, t: Expr) -> Change | None:
    """The operator in t, if it is rational in t as it stands or in normal form."""
    speed = normal(diff(t, X))
    rate = operator.normal_rate(speed)
    reduced = _rewritten(operator.twisted(rate, speed), t)
    if reduced is None:
        return None
    own = _as_function_of(rate / speed, t)
    return Change(t, rate, reduced) if own is None else Change(t, S.Zero, reduced.twisted(-own))


def _rewritten(operator: Operator, t: Expr) -> Operator | None:
    found = []
    for c in operator.coefficients:
        if (value := _as_function_of(c, t)) is None:
            return None
        found.append(value)
    return Operator(tuple(found))


def _as_function_of(e: Expr, t: Expr) -> Expr | None:
    """The rational function R for which e = R(t)."""
    e = normal(e)
    if t == X or not mentions(e, X):
        return e if is_rational(e, X) else None
    kernels = [k for k in ordered(kernels_of(t)) if mentions(k, X)]
    if any(isinstance(k, sp.tan | sp.tanh | sp.cos | sp.cosh) or _is_radical(k) for k in kernels) or (
        isinstance(t, sp.exp) and e.has(*_HYPERBOLIC)
    ):
        value = _by_inverse(e, t)
    else:
        value = value_at_roots(e, numerator(t - _NEW), kernels[-1] if kernels else X)
    if value is None or mentions(value, X) or not is_rational(value, _NEW):
        return None
    return normal(substitute(value, {_NEW: X}))


def _is_radical(e: Expr) -> bool:
    return bool(e.is_Pow and e.exp.is_Rational)


def _by_inverse(e: Expr, t: Expr) -> Expr | None:
    if isinstance(t, sp.exp):
        return value_at_roots(e.rewrite(_HYPERBOLIC, sp.exp), t - _NEW, t)
    if isinstance(t, sp.tan | sp.tanh | sp.cos | sp.cosh):
        circular, angle = isinstance(t, sp.tan | sp.cos), t.args[0]
        sine, cosine = (f(angle) for f in (_CIRCULAR if circular else _HYPERBOLIC))
        side = 1 if circular else -1
        if t == cosine:
            table = {sine: sp.sqrt(side * (1 - _NEW**2)), cosine: _NEW}
        else:
            table = {sine: _NEW / sp.sqrt(1 + side * _NEW**2), cosine: 1 / sp.sqrt(1 + side * _NEW**2)}
        field = Field([e, sine, cosine])
        fraction = field(e)
        return normal(substitute(field.expanded(fraction.num) / field.expanded(fraction.den), table))
    return next((loosen(substitute(e, {X: x})) for x in isolate(t - _NEW, X)), None)


def centres(reduced: Operator) -> list[Expr]:
    """Points about which a rational operator in normal form may have a symmetry."""
    factors = singular_factors(reduced)
    last = next((c for c in reduced.coefficients if mentions(c, X)), S.One)
    means = (centroid(Mul(*(f for f, _ in factors)) if factors else numerator(last)),)
    found = [*(linear_root(f) for f, degree in factors if degree == 1), *means, S.Zero]
    return sorted(dict.fromkeys(c for c in found if c is not None), key=lambda c: c != 0)


def symmetry_order(reduced: Operator, centre: Expr) -> int:
    """The largest k for which the operator is rational in (x - centre)^k; 0 for Euler's, which is so for every k."""
    found = 0
    for j, c in enumerate(reduced.coefficients):
        field = Field([X, scaled := substitute(c, {X: X + centre}) * X ** (reduced.order - j)])
        index, fraction = field.generators.index(X), field(scaled)
        found = math.gcd(found, *(int(m[index]) for part in (fraction.num, fraction.den) for m in part.monoms()))
    return found


def constant_form(operator: Operator) -> Change | None:
    """Halphen's variable for an order above two: if any variable makes the coefficients constant, this one does."""
    *lower, second, _ = operator.twisted(operator.normal_rate()).coefficients
    invariant, degree = cubic_invariant(operator), 3
    if invariant == 0 and operator.order == 4:
        invariant, degree = normal(lower[0] - 3 * diff(second, X, X) / 10 - 9 * second**2 / 100), 4
    # The second coefficient in the new variable is quick to try: it is this, over the square of the speed.
    v = S.Zero if invariant == 0 else diff(invariant, X) / (degree * invariant)
    rest = second - sp.binomial(operator.order + 1, 3) * (diff(v, X) - v**2 / 2) / 2
    if not is_zero(diff(rest, X) - 2 * v * rest):
        return None
    speed = S.One if invariant == 0 else root(split_factor(invariant, X)[1], S(degree))
    rate = operator.normal_rate(speed)
    coefficients = operator.twisted(rate, speed).coefficients
    if (rate == 0 and speed == 1) or any(depends(c, X) for c in coefficients):
        return None
    return Change(integrate(speed, X), rate, Operator(tuple(cleaned(c, X) for c in coefficients)))


def simpler_forms(operator: Operator) -> Iterator[Change]:
    """Changes that lead to different equations, the simplest first."""
    reduced = operator.twisted(operator.normal_rate())
    for method in (_power_form, _classical_form) if reduced.is_rational else (_rational_form,):
        if (change := method(operator, reduced)) is not None:
            yield change


@cached
def _rational_form(operator: Operator, reduced: Operator) -> Change | None:
    return _trigonometric_form(operator, reduced) or _first(operator, _guesses(reduced))


def _changes(operator: Operator, guesses: Iterator[Expr]) -> Iterator[Change]:
    tried = {X}
    for t in guesses:
        change = None
        with allowance(LIMITS.step):
            if t not in tried and depends(t, X) and _is_plausible(operator, t):
                change = in_variable(operator, t)
        tried.add(t)
        if change is not None:
            yield change


def _is_plausible(operator: Operator, t: Expr) -> bool:
    if len(operator.parameters) < MANY_PARAMETERS or not operator.is_rational:
        return True
    sample, (sample_t,) = operator.specialised(t)
    return in_variable(sample, sample_t) is not None


def _first(operator: Operator, guesses: Iterator[Expr]) -> Change | None:
    return next(_changes(operator, guesses), None)


@cached
def _power_form(operator: Operator, reduced: Operator) -> Change | None:
    return _first(operator, ((X - c) ** k for c in centres(reduced) if (k := symmetry_order(reduced, c)) > 1))


@cached
def _classical_form(operator: Operator, reduced: Operator) -> Change | None:
    if operator.order != 2 or is_classical(reduced.invariant):
        return None
    changes = _changes(operator, covering_maps(reduced.invariant))
    return next((change for change in changes if is_classical(change.operator.invariant)), None)


def _generators(reduced: Operator) -> list[Expr]:
    field = Field(reduced.coefficients)
    return ordered(field.generators[i] for i in field.indices(X) if field.generators[i] != X)


def _trigonometric_form(operator: Operator, reduced: Operator) -> Change | None:
    """The shortest of the forms in one angle's functions, or else the one that always rationalises them."""
    for wave in _generators(reduced):
        if isinstance(wave, (*_CIRCULAR, *_HYPERBOLIC)):
            circular, angle = isinstance(wave, _CIRCULAR), wave.args[0]
            if X in Field(reduced.coefficients).generators and not mentions(normal(diff(angle, X)), X):
                return None  # x stands beside them, so the coefficients are not periodic
            functions = (sp.cos, sp.sin, sp.tan) if circular else (sp.tanh, sp.cosh, sp.sinh)
            changes = list(_changes(operator, (f(angle) for f in functions)))
            if changes:
                return min(changes, key=_difficulty)
            return _first(operator, iter([sp.tan(angle / 2) if circular else sp.exp(angle)]))
    return None


def _difficulty(change: Change) -> tuple[int, bool]:
    """The number of singular points, with imaginary ones counted twice."""
    factors = singular_factors(change.operator.twisted(change.operator.normal_rate()))
    return sum(degree**2 for _, degree in factors), isinstance(change.t, sp.cosh | sp.sinh | sp.tan)


def _guesses(reduced: Operator) -> Iterator[Expr]:
    generators = _generators(reduced)
    terms = [(c, reduced.order - j) for j, c in enumerate(reduced.coefficients) if not is_rational(c, X)]
    c, degree = terms[0]
    bases = [g.base for g in generators if g.is_Pow and mentions(g.base, X) and g.base != X]
    for base in (*bases[:1], X):
        yield from _monomials(c * (base / diff(base, X)) ** degree, base)
    yield from generators
    for speed in speeds(c, degree):
        t = split_factor(integrate(speed, X), X)[1]
        yield from (split_factor(exponential(t), X)[1], t) if t.has(sp.log) else (t,)
    # The denominator vanishes where t is at a singular point, and where dt/dx is zero.
    factors = factors_in(denominator(c), X)
    yield from (f for f in factors if not is_rational(f, X))
    for f in (f * g for f in factors for g in (S.One, *generators) if isinstance(g, sp.exp) or not is_rational(f, X)):
        if len(generators) == 1 and not nesting(t := integrate(f, X)):
            yield t


def _monomials(e: Expr, base: Expr) -> Iterator[Expr]:
    """The product of powers that e may be a function of, such as x^(n + 2), in a linear function `base` of x."""
    if mentions(normal(diff(base, X)), X):
        return
    if base != X:
        e = substitute(e, {X: isolate(base - _NEW, X)[0]}).xreplace({_NEW: X})
    field, fraction = in_field(e)
    indices = field.indices(X)
    keys = [key for part in (fraction.num, fraction.den) for key in split_terms(part, indices)]
    steps = [[a - b for a, b in zip(key, keys[-1], strict=True)] for key in keys]
    if (step := next((s for s in steps if any(s)), None)) is not None:
        common = math.gcd(*step) * (1 if next(n for n in step if n) > 0 else -1)
        powers = (field.generators[i] ** (n // common) for i, n in zip(indices, step, strict=True))
        yield merge_powers(substitute(Mul(*powers), {X: base}))


def speeds(e: Expr, degree: int) -> Iterator[Expr]:
    """Roots of the parts of e that may be a power of dt/dx: its highest term in a function, or a parameter's share."""
    field, fraction = in_field(e)
    parts = [diff(e, s) for s in ordered(symbols_of(e)) if s != X]
    for index in field.indices(X):
        if field.generators[index] != X and index in present(fraction.num):
            tops = (
                max(split_terms(part, [index]).items(), key=lambda item: item[0])
                for part in (fraction.num, fraction.den)
            )
            (up, above), (down, below) = tops
            parts.insert(0, field.expression(Fraction(above, below)) * field.generators[index] ** (up[0] - down[0]))
    roots = (root(split_factor(part, X)[1], S(degree)) for part in parts)
    known = {k.base for k in kernels_of(e) if _is_radical(k)}
    for speed in dict.fromkeys(roots):
        if mentions(speed, X) and all(
            k.base in known or k.base.is_Function for k in kernels_of(speed) if _is_radical(k)
        ):
            yield speed
