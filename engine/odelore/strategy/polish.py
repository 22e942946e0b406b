"""Answers as a person would write them: constants absorbed, explicit where that is clean, no branch twice."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence

import sympy as sp
from flint import acb
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.functions import INVERSES
from odelore.algebra.integration.quadrature import exponential
from odelore.algebra.nodes import Primitive, kernels_of, mentions, nesting, ordered, size, substitute, symbols_of
from odelore.algebra.numeric import precise, sample, vanishes
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import split_factor
from odelore.algebra.tidy import merge_powers, tidy
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.verification import own_constants
from odelore.notation.jet import PARAMETER, X, Y, constants_of, fresh_constants

_NEW = Symbol("$absorbed")
_MOVING = (X, Y, PARAMETER)


def simplest_integral(value: Expr, variables: Sequence[Symbol]) -> Expr:
    """A function of the first integral that is easier to solve for the last variable."""
    value = merge_powers(value)
    sums = [f for f in Mul.make_args(value) if mentions(f, *variables)]
    terms = [t for t in Add.make_args(sums[0] if len(sums) == 1 else value) if mentions(t, *variables)]
    if len(terms) > 1:
        terms = [t for t in Add.make_args(sp.expand_mul(Add(*terms), deep=False)) if mentions(t, *variables)]
    if not terms:
        return value
    if len(terms) == 1:
        inner = terms[0].as_independent(*variables, as_Add=False)[1]
        if inner.func in INVERSES or (inner.is_Pow and not mentions(inner.exp, *variables)):
            return simplest_integral(inner.args[0], variables)
        return _primitive_root(inner)
    parts = [t.as_independent(*variables, as_Add=False) for t in terms]
    leading = [(c, f) for c, f in parts if mentions(f, variables[-1])] or parts
    unit = min((c for c, _ in leading), key=lambda c: (size(c), abs(c.as_coeff_Mul()[0])))
    ratios = [normal(c / unit) for c, f in leading]
    if all(isinstance(f, sp.log) for _, f in leading) and all(r.is_Rational for r in ratios):
        unit /= math.lcm(*(r.q for r in ratios))
        logs = Add(*(normal(c / unit) * f for c, f in parts if isinstance(f, sp.log)))
        if max(abs(normal(c / unit)) for c, _ in leading) <= 12:
            rest = Add(*(normal(c / unit) * f for c, f in parts if not isinstance(f, sp.log)))
            return _primitive_root(without_constant_factor(exponential(logs), variables) * sp.exp(rest))
    for inverse, side in ((sp.atan, -1), (sp.atanh, 1)):
        if len(parts) == 2 and all(isinstance(f, inverse) and abs(normal(c / unit)) == 1 for c, f in parts):
            a, b = (normal(c / unit) * f.args[0] for c, f in parts)
            return without_constant_factor((a + b) / (1 + side * a * b), variables)
    if not all(normal(c / unit).is_Rational for c, _ in parts) or not unit.free_symbols:
        unit = sp.sign(unit.as_coeff_Mul()[0]) * math.gcd(*(c.as_coeff_Mul()[0].p for c, _ in parts))
    return Add(*(normal(c / unit) * f for c, f in parts))


def _primitive_root(product: Expr) -> Expr:
    powers = [factor.as_base_exp() for factor in Mul.make_args(product)]
    common = math.gcd(*(int(n) if n.is_Integer else 1 for base, n in powers if base is not S.Exp1))
    return Mul(*(base ** (n / common) for base, n in powers)) if common > 1 else product


def explicit_branches(equation: Equation, curve: Curve) -> list[Curve]:
    """The curve solved for y, if that can be done and is not much longer."""
    with allowance(LIMITS.step):
        values: Sequence[Expr] = ()
        if isinstance(curve, Parametric):
            values = [loosen(substitute(curve.y, {PARAMETER: t})) for t in isolate(curve.x - X, PARAMETER)]
        elif isinstance(curve, Implicit):
            values = isolate(curve.gap, Y, lambert=True)
        branches = [polished(equation, Explicit(y)) for y in values if size(y) <= 6 * _cost(curve) + 50]
        if len(branches) == 2 and values[0] == -values[1]:
            branches[1] = branches[0].map(lambda y: -y)
        if len(branches) == len(values) and all(_cost(branch) <= 2 * _cost(curve) + 25 for branch in branches):
            return branches
    return []


def polished(equation: Equation, curve: Curve) -> Curve:
    constants = tuple(own_constants(equation, curve))
    curve = curve.map(merge_powers)
    with allowance(LIMITS.rewriting):
        for _ in range(3):
            before, curve = curve, _absorb(curve, constants)
            curve = curve.map(lambda e: tidy(e, constants, _MOVING))
            if curve == before:
                break
    if isinstance(curve, Implicit) and curve.rhs in constants:
        in_x = Add(*(term for term in Add.make_args(curve.lhs) if not mentions(term, Y)))
        side = -1 if (curve.lhs - in_x).could_extract_minus_sign() and not mentions(curve.lhs, curve.rhs) else 1
        curve = (
            Implicit(side * (curve.lhs - in_x), curve.rhs - side * in_x) if not mentions(curve.lhs - in_x, X) else curve
        )
    used = own_constants(equation, curve)
    return curve.substitute(dict(zip(used, fresh_constants(len(used), equation.written), strict=True)))


def _map_clusters(e: Expr, constant: Symbol, action: Callable[[Expr], Expr]) -> Expr:
    """Apply the action to each largest part that holds the constant and is itself constant."""
    if not mentions(e, constant):
        return e
    if isinstance(e, Expr) and not _moves(e):  # the parameters of a hypergeometric function are tuples
        return action(e)
    if isinstance(e, sp.exp):
        fixed, moving = sp.expand_mul(e.args[0], deep=False).as_independent(
            *e.free_symbols.intersection(_MOVING), as_Add=True
        )
        if mentions(fixed, constant):
            return action(sp.exp(fixed)) * sp.exp(_map_clusters(moving, constant, action))
    if e.is_Add or e.is_Mul:
        fixed = e.func(*(a for a in e.args if not _moves(a)))
        return e.func(*(_map_clusters(a, constant, action) for a in (fixed, *filter(_moves, e.args))))
    return e.func(*(_map_clusters(a, constant, action) for a in e.args))


def _moves(e: Expr) -> bool:
    return mentions(e, *_MOVING) or any(s.name.startswith("$w") for s in symbols_of(e)) or isinstance(e, Primitive)


def _absorb(curve: Curve, constants: Sequence[Symbol]) -> Curve:
    """Rename exp(C1), 2*C1 + a or C1*C2 as a constant, wherever that makes the solution shorter."""
    for constant in reversed(constants):
        clusters: list[Expr] = []

        def remember(cluster: Expr, clusters: list[Expr] = clusters) -> Expr:
            clusters.append(cluster)
            return cluster

        curve.map(lambda e, c=constant: _map_clusters(e, c, remember))  # type: ignore[misc]
        options = (_renamed(curve, constant, cluster) for cluster in ordered(set(clusters) - {constant})[:3])
        curve = min([curve, *filter(None, options)], key=_cost)
    return curve


def _renamed(curve: Curve, constant: Symbol, cluster: Expr) -> Curve | None:
    for value in isolate(cluster - _NEW, constant)[:1]:

        def rename(other: Expr, value: Expr = value) -> Expr:
            return (
                constant
                if other == cluster
                else substitute(loosen(substitute(other, {constant: value})), {_NEW: constant})
            )

        return curve.map(lambda e: _map_clusters(e, constant, rename))
    return None


def _cost(curve: Curve) -> int:
    """The size, and more for each root or logarithm of a constant, which restricts its values."""
    kernels = {k for part in curve.parts for k in kernels_of(part) if constants_of(k) and not _moves(k)}
    return sum(map(size, curve.parts)) + 12 * len(kernels)


@precise
def is_same_family(a: Curve, b: Curve) -> bool:
    """Whether a simple change of the constants turns one into the other."""
    if a == b or type(a) is not type(b) or (constants := constants_of(*a.parts)) != constants_of(*b.parts):
        return a == b
    changes: list[Callable[[acb], acb]] = [lambda c: c, lambda c: -c]
    if isinstance(a, Explicit) and any(isinstance(k, sp.sin | sp.cos) for k in kernels_of(a.y)):
        changes += [lambda c: acb.pi() + c, lambda c: acb.pi() - c]
    elif isinstance(a, Explicit) and not nesting(a.y):
        changes.append(lambda c: 1 / c)
    point = sample(0)
    targets = [point(part) for part in ((a.gap,) if isinstance(a, Implicit) else a.parts)]
    for choice in itertools.product(changes, repeat=min(len(constants), 2)):
        moved = point.moved({c: change(point(c)) for c, change in zip(constants[::-1], choice, strict=False)})
        if isinstance(b, Implicit):
            if vanishes(moved(b.gap) ** 2 - targets[0] ** 2):
                return True
        elif all(vanishes(moved(part) - target) for part, target in zip(b.parts, targets, strict=True)):
            return True
    return False


def without_constant_factor(e: Expr, variables: Sequence[Symbol]) -> Expr:
    return tidy(split_factor(e, *variables)[1]) if mentions(e, *variables) else S.One
