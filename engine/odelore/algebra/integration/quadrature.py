"""Integration in closed form where that is cheap and sure. What is left stays an unevaluated integral.

A table, the chain rule and residues come first, then the parallel Risch method, then ∫f dx = ∫(f/u') du
for a few u. For example, 1/sqrt(1 + exp(x)) becomes rational in u = sqrt(1 + exp(x)).
"""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, minus
from odelore.algebra.field import normal
from odelore.algebra.functions import HYPERBOLIC, TRIGONOMETRIC
from odelore.algebra.integration.direct import by_chain_rule, by_residues, from_table
from odelore.algebra.integration.legendre_forms import legendre_form
from odelore.algebra.integration.parallel_risch import by_ansatz
from odelore.algebra.integration.substitutions import (
    complexity,
    inner_functions,
    leaves_a_root,
    radical_count,
    rewritten,
    substitutions,
    undoes,
    unwrapped,
)
from odelore.algebra.nodes import (
    is_undefined,
    kernels_of,
    mentions,
    nesting,
    primitive,
    size,
    substitute,
)
from odelore.algebra.numeric import is_zero_somewhere, looks_negative
from odelore.algebra.structure import (
    collect,
    degree,
    is_rational,
    split_factor,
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
        found = _closed_form(_with_powers(f, x), x, _SUBSTITUTIONS)
    if found is None:
        with allowance(LIMITS.operation):
            found = legendre_form(f, x)
    if found is None:
        with allowance(LIMITS.operation):
            found = _in_part(f, x, others)
    found = primitive(f, x) if found is None else _continuous(found, x)
    return Add(*(constant * _real(term, x) for term in Add.make_args(found)))


def _with_powers(f: Expr, x: Symbol) -> Expr:
    """sinh(k*log(x)) as (x^k - x^-k)/2."""
    hidden = [
        k
        for k in kernels_of(f)
        if isinstance(k, HYPERBOLIC) and any(isinstance(u, sp.log) and mentions(u, x) for u in kernels_of(k))
    ]
    return normal(substitute(f, {k: k.rewrite(sp.exp, deep=False) for k in hidden})) if hidden else f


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
        for inner in inner_functions(f, x, others):
            g = rewritten(f / diff(inner, x), x, inner, new)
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
    if (found := from_table(f, x)) is not None:
        return found
    if size(f) > _LARGEST:
        return None
    terms = collect(f, x)
    if _has_monomial_denominator(f, x) and terms != {f: S.One}:
        simple = {key: value for key in terms if (value := from_table(key, x)) is not None}
        if simple:
            rest = _closed_form(
                normal(Add(*(key * c for key, c in terms.items() if key not in simple))), x, depth, origin
            )
            return None if rest is None else Add(rest, *(terms[key] * value for key, value in simple.items()))
    for method in (by_chain_rule, by_residues):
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


def _by_substitution(f: Expr, x: Symbol, depth: int, origin: Expr | None) -> Expr | None:
    new = Symbol(f"$inner{depth}")
    for inner in substitutions(f, x):
        with allowance(LIMITS.rewriting):
            if leaves_a_root(f, x, inner) or (origin is not None and undoes(inner, x, origin)):
                continue
            g = rewritten(f / diff(inner, x), x, inner, new)
            if g is None or complexity(g, new) > complexity(f, x) or g == substitute(f, {x: new}):
                continue
            if isinstance(inner, (*TRIGONOMETRIC, *HYPERBOLIC)) and radical_count(g, new) > radical_count(f, x):
                continue
            constant, g = split_factor(g, new)
            if (found := _closed_form(g, new, depth - 1, inner)) is not None and not nesting(found):
                found = constant * substitute(found, {new: inner})
                found = Add(*(unwrapped(term) for term in Add.make_args(sp.expand_mul(found, deep=False))))
                if is_zero_somewhere(minus(diff(found, x), f)):
                    return found
    return None
