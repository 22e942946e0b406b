"""Integration in closed form where that is cheap and sure. What is left stays an unevaluated integral.

A table, the chain rule and residues come first, then the parallel Risch method, then ∫f dx = ∫(f/u') du
for a few u. For example, 1/sqrt(1 + exp(x)) becomes rational in u = sqrt(1 + exp(x)).
"""

from __future__ import annotations

import math

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, minus, over, raw_product
from odelore.algebra.field import in_field, normal
from odelore.algebra.fraction import Fraction, present
from odelore.algebra.functions import HYPERBOLIC, TRIGONOMETRIC
from odelore.algebra.integration.legendre_forms import legendre_form
from odelore.algebra.integration.parallel_risch import by_ansatz, upright
from odelore.algebra.nodes import (
    Primitive,
    is_undefined,
    kernels_of,
    mentions,
    nesting,
    ordered,
    primitive,
    size,
    substitute,
)
from odelore.algebra.numeric import depends, is_function_of_power, is_zero, is_zero_somewhere, looks_negative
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
    split_factor,
    without,
)
from odelore.algebra.switches import COUNT, jump, places, switches

_LARGEST = 400
_SUBSTITUTIONS = 2


@cached
def integrate(f: Expr, x: Symbol, *others: Symbol) -> Expr:
    """An antiderivative. Where it stays unevaluated, the `others` are moved out of the integrand if they can be."""
    if not mentions(f, x):
        return normal(f) * x
    constant, f = split_factor(f, x)
    found = None
    with allowance(LIMITS.operation):
        found = _closed_form(f, x, _SUBSTITUTIONS)
    if found is None:
        with allowance(LIMITS.operation):
            found = legendre_form(f, x)
    if found is None:
        with allowance(LIMITS.operation):
            found = _in_part(f, x, others)
    found = primitive(f, x) if found is None else _continuous(found, x)
    return Add(*(constant * _real(term, x) for term in Add.make_args(found)))


def _continuous(e: Expr, x: Symbol) -> Expr:
    """Switches count as constants, so take out the jumps that they leave (Jeffrey, Labahn, von Mohrenschildt and Rich).

    H(x - 1) gives (x - 1)*H(x - 1), and the jumps of |sin(x)| add up to a term in floor(x/pi).
    """
    with allowance(LIMITS.operation):
        for place in places(e, x):
            height = jump(e, x, place.value)
            if is_undefined(height) or (height := normal(height)) == 0:
                continue
            if place.period is None:
                e -= height * _step(e, x, place.value)
                continue
            last = Symbol("$last", integer=True)
            total = sp.summation(sp.powsimp(sp.expand(height)), (COUNT, 1, last))
            if not total.has(sp.Sum, sp.Piecewise):
                e -= total.xreplace({last: sp.floor(sp.expand((x - place.value.subs(COUNT, 0)) / place.period))})
    return e


def _step(e: Expr, x: Symbol, place: Expr) -> Expr:
    """A unit step at the place, made of the switch that e already has."""
    for switch in switches(e, x):
        if isinstance(switch, sp.sign | sp.Heaviside) and degree(switch.args[0], x) == 1:
            height = jump(switch, x, place)
            if height != 0:
                return switch / height
    return sp.Heaviside(x - place)


def _real(term: Expr, x: Symbol) -> Expr:
    """The same term up to a constant, in the form that is real for positive symbols."""
    moving = [factor for factor in Mul.make_args(term) if mentions(factor, x)]
    if len(moving) != 1:
        return term
    (function,) = moving
    if isinstance(function, sp.atanh) and looks_negative(1 - function.args[0] ** 2):
        return term / function * sp.acoth(function.args[0])
    if isinstance(function, sp.log) and looks_negative(function.args[0]):
        return term / function * sp.log(-function.args[0])
    return term


def exp_integral(f: Expr, x: Symbol) -> Expr:
    return exponential(integrate(f, x))


def exponential(e: Expr) -> Expr:
    """exp(e), with logarithms turned into powers."""
    bases: dict[Expr, list[Expr]] = {}
    rest = []
    for term in Add.make_args(sp.expand_mul(e, deep=False)):
        logs = [f for f in Mul.make_args(term) if isinstance(f, sp.log)]
        if len(logs) == 1:
            bases.setdefault(term / logs[0], []).append(logs[0].args[0])
        else:
            rest.append(term)
    powers = (Mul(*found) ** n if n.is_Integer else normal(Mul(*found)) ** n for n, found in bases.items())
    return Mul(*powers, sp.exp(Add(*rest)))


def _in_part(f: Expr, x: Symbol, others: tuple[Symbol, ...]) -> Expr | None:
    """Integrate the terms that can be, and leave the others."""
    terms = collect(f, x)
    if len(terms) > 1 and (_has_monomial_denominator(f, x) or mentions(f, *others)):
        closed = {key: _closed_form(key, x, 1) for key in terms} if _has_monomial_denominator(f, x) else {}
        done = [terms[key] * value for key, value in closed.items() if value is not None]
        rest = {key: c for key, c in terms.items() if closed.get(key) is None}
        if done:
            return Add(*done, integrate(Add(*(key * c for key, c in rest.items())), x, *others))
        if not any(mentions(key, *others) for key in rest) and mentions(f, *others):
            return Add(*(c * integrate(key, x) for key, c in rest.items()))
    if mentions(f, *others):
        new = Symbol("$inner")
        for inner in _inner_functions(f, x, others):
            g = _in_terms_of(f / diff(inner, x), x, inner, new)
            if g is not None and not any(mentions(key, *others) for key in collect(g, new)):
                return substitute(Add(*(c * integrate(key, new) for key, c in collect(g, new).items())), {new: inner})
    return None


def _has_monomial_denominator(f: Expr, x: Symbol) -> bool:
    return not any(
        factor.is_Pow and factor.base.is_Add and factor.exp.is_negative and mentions(factor, x)
        for factor in Mul.make_args(f)
    )


@cached
def _closed_form(f: Expr, x: Symbol, depth: int, origin: Expr | None = None) -> Expr | None:
    """`origin` is what x stands for, if a substitution has led here."""
    if not mentions(f, x):
        return f * x
    if (found := _from_table(f, x)) is not None:
        return found
    if size(f) > _LARGEST:
        return None
    terms = collect(f, x)
    if _has_monomial_denominator(f, x) and terms != {f: S.One}:
        simple = {key: value for key in terms if (value := _from_table(key, x)) is not None}
        if simple:
            rest = _closed_form(
                normal(Add(*(key * c for key, c in terms.items() if key not in simple))), x, depth, origin
            )
            return None if rest is None else Add(rest, *(terms[key] * value for key, value in simple.items()))
    for method in (_by_chain_rule, _by_residues):
        if (found := method(f, x)) is not None:
            return found
    # The ansatz seldom succeeds with a root of a transcendental function, and fails slowly.
    is_nested = any(k.is_Pow and mentions(k, x) and not is_rational(k.base, x) for k in kernels_of(f))
    if depth and is_nested and (found := _by_substitution(f, x, depth, origin)) is not None:
        return found
    with allowance(LIMITS.rewriting):
        if (found := by_ansatz(f, x)) is not None:
            return found
    return _by_substitution(f, x, depth, origin) if depth and not is_nested else None


def _by_chain_rule(f: Expr, x: Symbol) -> Expr | None:
    """c*u'*u^n for a polynomial u, and c*u'*exp(u)."""
    for factor in Mul.make_args(f):
        u, n = factor.as_base_exp()
        if u is S.Exp1 and mentions(n, x) and (scale := _constant(over(f, raw_product(factor, diff(n, x))), x)):
            return scale * factor
        if not (u.is_Add and n.is_Rational and mentions(u, x)) or (n.is_Integer and n > 0) or kernels_of(u):
            continue
        if scale := _constant(over(f, raw_product(factor, diff(u, x))), x):
            return scale * sp.log(upright(u, x)) if n == -1 else normal(scale / (n + 1)) * u ** (n + 1)
    return None


def _constant(e: Expr, x: Symbol) -> Expr | None:
    return None if depends(e, x) or mentions(normal(e), x) else normal(e)


def _by_residues(f: Expr, x: Symbol) -> Expr | None:
    """A proper rational function whose poles are simple and rational is a sum of logarithms."""
    field, fraction = in_field(f)
    if kernels_of(f) or not field.is_plain:
        return None
    index, poles = field.generators.index(x), field.factors(fraction.den, x)
    if fraction.num.degrees()[index] >= fraction.den.degrees()[index]:
        return None
    if any(count > 1 or q.degrees()[index] > 1 for q, count in poles):
        return None
    terms, slope = [], fraction.den.derivative(index)
    for q, _ in poles:
        # The resultant with q is the value at its root, times a power of its leading coefficient.
        excess = int(slope.degrees()[index] - fraction.num.degrees()[index])
        above = fraction.num.resultant(q, index) * (-q.derivative(index)) ** excess
        residue = field.expression(Fraction(above, slope.resultant(q, index)))
        terms.append(residue * sp.log(upright(field.expanded(q), x)))
    return Add(*terms)


def _from_table(f: Expr, x: Symbol) -> Expr | None:
    """Powers, exponentials, sines and cosines of linear functions."""
    if not mentions(f, x):
        return f * x
    pairs = [factor.as_base_exp() for factor in Mul.make_args(f)]
    base, exponent = pairs[0][0], Add(*(e for _, e in pairs))
    if any(b != base for b, _ in pairs):
        return None
    if base is S.Exp1 and not mentions(rate := normal(diff(exponent, x)), x):
        return f / rate if rate != 0 else None
    if mentions(exponent, x) or (base.is_Add and exponent == 1):
        return None
    if not mentions(slope := normal(diff(base, x)), x) and slope != 0:
        exponent = normal(exponent + 1)
        return sp.log(base) / slope if exponent == 0 else base**exponent / (exponent * slope)
    if exponent == 1 and isinstance(f, sp.sin | sp.cos | sp.sinh | sp.cosh):
        slope = normal(diff(f.args[0], x))
        if not mentions(slope, x):
            return f.fdiff() / slope * (-1 if isinstance(f, sp.sin | sp.cos) else 1)
    return None


def _by_substitution(f: Expr, x: Symbol, depth: int, origin: Expr | None) -> Expr | None:
    new = Symbol(f"$inner{depth}")
    for inner in _substitutions(f, x):
        with allowance(LIMITS.rewriting):
            if _leaves_a_root(f, x, inner) or (origin is not None and _undoes(inner, x, origin)):
                continue
            g = _in_terms_of(f / diff(inner, x), x, inner, new)
            if g is None or _complexity(g, new) > _complexity(f, x) or g == substitute(f, {x: new}):
                continue
            if isinstance(inner, (*TRIGONOMETRIC, *HYPERBOLIC)) and _radicals(g, new) > _radicals(f, x):
                continue
            constant, g = split_factor(g, new)
            if (found := _closed_form(g, new, depth - 1, inner)) is not None and not nesting(found):
                found = constant * substitute(found, {new: inner})
                found = Add(*(_unwrapped(term) for term in Add.make_args(sp.expand_mul(found, deep=False))))
                if is_zero_somewhere(minus(diff(found, x), f)):
                    return found
    return None


def _undoes(inner: Expr, x: Symbol, origin: Expr) -> bool:
    """log(x) after x = exp(u), exp(x) after x = log(u), and x^(1/n) after x = u^n lead back to the integral in u."""
    if isinstance(inner, sp.log):
        return inner.args[0] == x and isinstance(origin, sp.exp)
    if isinstance(inner, sp.exp):
        return inner.args[0] == x and isinstance(origin, sp.log)
    return bool(inner.is_Pow and origin.is_Pow and inner.base == x and normal(inner.exp * origin.exp) == 1)


def _leaves_a_root(f: Expr, x: Symbol, inner: Expr) -> bool:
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


def _unwrapped(e: Expr) -> Expr:
    """A term after substituting back, with log(exp(u)) as u and without leftovers such as sqrt(u)^2."""
    if size(tidier := normal(e)) < size(e):
        e = tidier
    e = substitute(e, {k: loosen(k) for k in kernels_of(e) if k.is_Pow and (k.base.is_Mul or k.base.is_Pow)})
    wrapped = (k for k in kernels_of(e) if isinstance(k, sp.log) and (k.args[0].is_Pow or k.args[0].func is sp.exp))
    return substitute(e, {k: k.args[0].as_base_exp()[1] * sp.log(k.args[0].as_base_exp()[0]) for k in wrapped})


def _radicals(f: Expr, x: Symbol) -> int:
    return len({k.base for k in kernels_of(f) if k.is_Pow and mentions(k, x)})


def _complexity(f: Expr, x: Symbol) -> int:
    field, _ = in_field(f)
    return sum(not field.generators[i].is_Symbol for i in field.indices(x))


def _substitutions(f: Expr, x: Symbol) -> list[Expr]:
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


def _inner_functions(f: Expr, x: Symbol, others: tuple[Symbol, ...]) -> list[Expr]:
    """Arguments that mix x with the others, and the combinations that a scaling leaves alone."""
    inner = {arg for k in kernels_of(f) if not isinstance(k, Primitive) for arg in k.args if isinstance(arg, Expr)}
    mixed = [u for u in ordered(inner) if mentions(u, x) and mentions(u, *others)]
    return mixed + [u for other in others if mentions(f, other) for u in (x / other, x * other, x + other, x - other)]


def _in_terms_of(g: Expr, x: Symbol, inner: Expr, new: Symbol) -> Expr | None:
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
