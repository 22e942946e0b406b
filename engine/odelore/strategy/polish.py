"""Answers as a person would write them: constants absorbed, explicit where that is clean, no branch twice."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp
from flint import acb
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.nodes import Primitive, kernels_of, mentions, nesting, ordered, size, substitute, symbols_of
from odelore.algebra.numeric import precise, sample, vanishes
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import candidates, isolate
from odelore.algebra.structure import degree, denominator, split_factor
from odelore.algebra.tidy import merge_powers, tidy
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.verification import own_constants
from odelore.notation.jet import PARAMETER, X, Y, constants_of, fresh_constants

_NEW = Symbol("$absorbed")
_MOVING = (X, Y, PARAMETER)


def explicit_branches(equation: Equation, curve: Curve) -> list[Curve]:
    """The curve solved for y, if that can be done and is not much longer."""
    branches = _branches(equation, curve)
    if isinstance(curve, Implicit) and curve.rhs in own_constants(equation, curve) and _divide_under_root(branches):
        # C1*(1 + sqrt(1 - x^2/C1^2)) comes out as C1 + sqrt(C1^2 - x^2) from the reciprocal of the constant.
        other = _branches(equation, curve.substitute({curve.rhs: 1 / curve.rhs}))
        return min(filter(None, (branches, other)), key=lambda found: sum(map(_cost, found)))
    return branches


def _divide_under_root(curves: Sequence[Curve]) -> bool:
    powers = (k for curve in curves for k in kernels_of(curve.parts[0]) if k.is_Pow and constants_of(k))
    return len(curves) > 1 and any(constants_of(denominator(power.base)) for power in powers)


def _branches(equation: Equation, curve: Curve) -> list[Curve]:
    with allowance(LIMITS.step):
        values: Sequence[Expr] = ()
        if isinstance(curve, Parametric):
            values = _without_parameter(curve)
        elif isinstance(curve, Implicit):
            values = _heights(curve.gap)
        done: dict[Curve, Curve] = {}
        branches = [polished_beside(equation, Explicit(y), done) for y in values if size(y) <= 6 * _cost(curve) + 50]
        if len(branches) == len(values) and all(_cost(branch) <= 2 * _cost(curve) + 25 for branch in branches):
            return sorted(branches, key=lambda b: b.parts[0].is_Mul and b.parts[0].could_extract_minus_sign())
    return []


def _without_parameter(curve: Parametric) -> list[Expr]:
    """Roots are taken for positive x, so a real curve that lies where x is negative is solved in its mirror image."""
    for side in (1, -1):
        found = [loosen(substitute(curve.y, {PARAMETER: t})) for t in isolate(curve.x - side * X, PARAMETER)]
        if not any(map(_is_complex, found)) or any(map(_is_complex, curve.parts)):
            return found if side > 0 else [substitute(y, {X: -X}) for y in found]
    return []


def _is_complex(e: Expr) -> bool:
    return e.has(S.ImaginaryUnit) or any(k.is_Pow and k.base is S.NegativeOne for k in kernels_of(e))


def _heights(gap: Expr) -> Sequence[Expr]:
    """G(y) = x + C1 is solved with the right side as one symbol, which keeps it whole and the algebra small."""
    time = Add(*(term for term in Add.make_args(gap) if not mentions(term, Y)))
    height = Add(*(term for term in Add.make_args(gap) if mentions(term, Y)))
    # With one constant, a function on the right may cancel against the inverse of G.
    is_whole = time.is_Add and mentions(time, X) and len(constants_of(time)) > bool(kernels_of(time))
    if not is_whole or mentions(height, X):
        return isolate(gap, Y, lambert=True)
    side = -1 if all(term.could_extract_minus_sign() for term in time.args if mentions(term, X)) else 1
    if all(map(constants_of, time.args)):  # they can take any sign, so let G keep its own
        side = 1 if height.could_extract_minus_sign() and not height.is_Add else -1
    found = isolate(height + side * X, Y, lambert=True)
    if not found and not candidates(height + side * X, Y, True):  # G has no inverse, whatever it equals
        return ()
    return [substitute(tidy(y, (X,)), {X: side * time}) for y in found] or isolate(gap, Y, lambert=True)


def polished_beside(equation: Equation, curve: Curve, done: dict[Curve, Curve]) -> Curve:
    """The mirror image, in y or in x, of a curve that is `done` takes the same form."""
    if isinstance(curve, Explicit) and (opposite := done.get(Explicit(-curve.y))):
        done[curve] = opposite.map(lambda y: -y)
    elif done and isinstance(curve, Implicit) and (opposite := done.get(curve.substitute({X: -X}))):
        done[curve] = opposite.substitute({X: -X})
    else:
        done[curve] = polished(equation, curve)
    return done[curve]


def polished(equation: Equation, curve: Curve) -> Curve:
    constants = tuple(own_constants(equation, curve))
    curve = curve.map(merge_powers)
    if isinstance(curve, Implicit) and (shared := set(Add.make_args(curve.lhs)) & set(Add.make_args(curve.rhs))):
        curve = curve.map(lambda side: side - Add(*shared))
    with allowance(LIMITS.rewriting):
        for turn in range(3):
            before, curve = curve, _absorb(curve, constants)
            if turn and curve == before:
                break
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
    head, parts = _grouped(e, constant)
    return head(*(_map_clusters(part, constant, action) for part in parts))


@cached
def _clusters(e: Expr, constant: Symbol) -> frozenset[Expr]:
    """The parts that `_map_clusters` would act on."""
    if not mentions(e, constant):
        return frozenset()
    if isinstance(e, Expr) and not _moves(e):
        return frozenset((e,))
    return frozenset().union(*(_clusters(part, constant) for part in _grouped(e, constant)[1]))


@cached
def _grouped(e: Expr, constant: Symbol) -> tuple[Any, tuple[Expr, ...]]:
    """The head and the arguments of e, with all that is constant gathered into one argument."""
    if isinstance(e, sp.exp):
        terms = Add.make_args(sp.expand_mul(e.args[0], deep=False))
        fixed = Add(*(term for term in terms if not mentions(term, *_MOVING)))
        if mentions(fixed, constant):
            return Mul, (sp.exp(fixed), sp.exp(Add(*(term for term in terms if mentions(term, *_MOVING)))))
    if e.is_Add or e.is_Mul:
        return e.func, (e.func(*(a for a in e.args if not _moves(a))), *filter(_moves, e.args))
    return e.func, e.args


@cached
def _moves(e: Expr) -> bool:
    return mentions(e, *_MOVING) or any(s.name.startswith("$w") for s in symbols_of(e)) or isinstance(e, Primitive)


def _absorb(curve: Curve, constants: Sequence[Symbol]) -> Curve:
    """Rename exp(C1), 2*C1 + a or C1*C2 as a constant, wherever that makes the solution shorter."""
    for constant in reversed(constants):
        clusters = ordered({cluster for part in curve.parts for cluster in _clusters(part, constant)})
        options = (_renamed(curve, constant, cluster, len(clusters)) for cluster in clusters[:4] if cluster != constant)
        best = min(filter(None, options), key=_cost, default=curve)
        # Merely to move a parameter from one cluster to another would lose the case where it is zero.
        moves_parameter = min(len(clusters), len(constants)) > 1 and any(
            s.name[0] != "$" for c in clusters for s in symbols_of(c)
        )
        if _cost(best) + moves_parameter < _cost(curve):
            curve = best
    return curve


@cached
def _renamed(curve: Curve, constant: Symbol, cluster: Expr, count: int) -> Curve | None:
    """The other clusters are written in the new constant, unless that takes the root of a sum."""
    if count == 1:
        return curve.map(lambda e: _map_clusters(e, constant, lambda _: constant))
    if cluster.is_Add and degree(cluster, constant) not in (1, None):
        return None
    if not (values := isolate(cluster - _NEW, constant)):
        return None

    def rename(other: Expr) -> Expr:
        if other == cluster:
            return constant
        return substitute(loosen(substitute(other, {constant: values[0]})), {_NEW: constant})

    return curve.map(lambda e: _map_clusters(e, constant, rename))


def _cost(curve: Curve) -> int:
    """The size, and more for each root or logarithm of a constant, which restricts its values."""
    kernels = {k for part in curve.parts for k in kernels_of(part) if constants_of(k) and not _moves(k)}
    logs = {k for part in curve.parts for k in kernels_of(part) if isinstance(k, sp.log) and not _moves(k)}
    return sum(map(size, curve.parts)) + 12 * len(kernels | logs) + 2 * sum(map(_hides_a_sign, curve.parts))


def _hides_a_sign(e: Expr) -> bool:
    """exp(C1 + x) has only half the members of C1*exp(x)."""
    exponents = (k.args[0] for k in kernels_of(e) if isinstance(k, sp.exp))
    return any(term.is_Symbol and constants_of(term) for exponent in exponents for term in Add.make_args(exponent))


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
