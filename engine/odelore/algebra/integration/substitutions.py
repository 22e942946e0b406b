"""Which substitutions u(x) are worth trying in ∫f dx = ∫(f/u') du, and the integrand that each gives.

For 1/sqrt(1 + exp(x)) they are exp(x) and the root itself.
"""

from __future__ import annotations

import math

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.field import in_field, normal
from odelore.algebra.field.fraction import present
from odelore.algebra.nodes import (
    Primitive,
    kernels_of,
    mentions,
    ordered,
    size,
    substitute,
)
from odelore.algebra.numeric import depends, is_function_of_power, is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.rewriting import spacing
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import (
    collect,
    degree,
    denominator,
    is_rational,
    numerator,
    polynomial_coefficients,
    without,
)


def substitutions(f: Expr, x: Symbol) -> list[Expr]:
    """Only those that can help: most integrals of radicals are elliptic, and finding that out by trial is slow."""
    field, fraction = in_field(f)
    kernels = [field.generators[i] for i in field.indices(x)]
    radicals = [k for k in kernels if k.is_Pow and k.exp.is_Rational]
    found: list[Expr] = []
    for kernel in kernels:
        if isinstance(kernel, sp.sin | sp.cos | sp.sinh | sp.cosh):
            found += _angle_substitutions(kernel, f, bool(radicals))
        elif kernel in radicals:
            found += _radical_substitutions(kernel, x)
        elif kernel != x and not isinstance(kernel, Primitive):
            found += [kernel, *(a for a in kernel.args[:1] if isinstance(a, Expr) and not kernel.is_Pow)]
    if is_rational(f, x) and (index := field.generators.index(x)) in present(fraction.den):
        step = math.gcd(*(int(exponents[index]) for exponents in fraction.den.monoms()))
        found += [x**step] if step > 1 else []
    found.sort(key=lambda inner: inner in radicals)
    return [inner for inner in dict.fromkeys(found) if inner != x and depends(inner, x)]


def _angle_substitutions(kernel: Expr, f: Expr, under_radical: bool) -> list[Expr]:
    (angle,) = kernel.args
    circular = isinstance(kernel, sp.sin | sp.cos)
    sine, cosine = (sp.sin(angle), sp.cos(angle)) if circular else (sp.sinh(angle), sp.cosh(angle))
    rationalising = [] if under_radical else [sp.tan(angle), sp.tan(angle / 2)] if circular else [sp.exp(angle)]
    odd = [u for u, partner in ((sine, cosine), (cosine, sine)) if is_zero(f + substitute(f, {partner: -partner}))]
    return rationalising + odd


def _radical_substitutions(kernel: Expr, x: Symbol) -> list[Expr]:
    """The radical itself if its base is easily inverted, x^k if the base is a polynomial in that, or 1/x."""
    parts = [collect(part(kernel.base), x) for part in (numerator, denominator)]
    moving = {key for part in parts for key in part if key != 1}
    terms = polynomial_coefficients(kernel.base, x)
    if terms is None:
        reciprocal = [1 / x] if degree(substitute(kernel.base, {x: 1 / x}), x) == 2 else []
        return [*reciprocal, kernel] if len(moving) == 1 else reciprocal
    step = math.gcd(*(n for n, term in enumerate(terms) if term != 0))
    if len(terms) == 2:
        return [kernel]
    return [x**k for k in range(step, 1, -1) if step % k == 0 and len(terms) > 3]


def inner_functions(f: Expr, x: Symbol, others: tuple[Symbol, ...]) -> list[Expr]:
    """Arguments that mix x with the others, and the combinations that a scaling leaves alone."""
    inner = {arg for k in kernels_of(f) if not isinstance(k, Primitive) for arg in k.args if isinstance(arg, Expr)}
    mixed = [u for u in ordered(inner) if mentions(u, x) and mentions(u, *others)]
    return mixed + [u for other in others if mentions(f, other) for u in (x / other, x * other, x + other, x - other)]


def undoes(inner: Expr, x: Symbol, origin: Expr) -> bool:
    """log(x) after x = exp(u), exp(x) after x = log(u), and x^(1/n) after x = u^n lead back to the integral in u."""
    if isinstance(inner, sp.log):
        return inner.args[0] == x and isinstance(origin, sp.exp)
    if isinstance(inner, sp.exp):
        return inner.args[0] == x and isinstance(origin, sp.log)
    return bool(inner.is_Pow and origin.is_Pow and inner.base == x and normal(inner.exp * origin.exp) == 1)


def leaves_a_root(f: Expr, x: Symbol, inner: Expr) -> bool:
    """Whether the inner function, x^k or a root of a function of x^k, would leave a root of x^k in f*dx."""
    if not inner.is_Pow:
        return False
    if inner.base == x and not inner.exp.is_Rational:
        return _stands_bare(normal(x * f), x)
    if inner.base == x:
        return bool(inner.exp.is_Integer) and not is_function_of_power(x * f, x, inner.exp)
    step = spacing(inner.base, x) if inner.exp.is_Rational else None
    if not step or (step.is_Rational and step.p == 1):
        return False
    radical = Symbol("$radical")
    powers = {k: radical ** (k.exp / inner.exp) for k in kernels_of(f) if k.is_Pow and k.base == inner.base}
    own = spacing(substitute(x * f, powers), x)
    return own is not None and not normal(own / step).is_Integer


def _stands_bare(e: Expr, x: Symbol) -> bool:
    """Whether x occurs outside its own symbolic powers and logarithms."""
    if (e.is_Pow and e.base == x and not e.exp.is_Rational) or e == sp.log(x):
        return False
    return e == x or any(_stands_bare(arg, x) for arg in e.args if mentions(arg, x))


def radical_count(f: Expr, x: Symbol) -> int:
    return len({k.base for k in kernels_of(f) if k.is_Pow and mentions(k, x)})


def complexity(f: Expr, x: Symbol) -> int:
    field, _ = in_field(f)
    return sum(not field.generators[i].is_Symbol for i in field.indices(x))


def rewritten(g: Expr, x: Symbol, inner: Expr, new: Symbol) -> Expr | None:
    """g as a function of new = inner(x), or None."""
    g = normal(g)
    direct = substitute(g, {inner: new})
    if not mentions(direct, x):
        return normal(direct)
    if isinstance(inner, sp.tan):
        cosine = 1 / sp.sqrt(1 + new**2)
        angle = inner.args[0]
        table = {sp.sin(angle): new * cosine, sp.cos(angle): cosine}
        table |= {sp.sin(2 * angle): 2 * new * cosine**2, sp.cos(2 * angle): 2 * cosine**2 - 1}
        return without(substitute(g, table), x)
    for value in isolate(inner - new, x)[:1]:
        result = loosen(substitute(direct, {x: value}))
        if not is_zero(result):
            return result
    return None


def unwrapped(e: Expr) -> Expr:
    """A term after substituting back, with log(exp(u)) as u and without leftovers such as sqrt(u)^2."""
    if size(tidier := normal(e)) < size(e):
        e = tidier
    e = substitute(e, {k: loosen(k) for k in kernels_of(e) if k.is_Pow and (k.base.is_Mul or k.base.is_Pow)})
    wrapped = (k for k in kernels_of(e) if isinstance(k, sp.log) and (k.args[0].is_Pow or k.args[0].func is sp.exp))
    return substitute(e, {k: k.args[0].as_base_exp()[1] * sp.log(k.args[0].as_base_exp()[0]) for k in wrapped})
