"""Functions given piece by piece, as the engine holds them: with Heaviside and Abs.

`Piecewise((f, x < 1), (g, x < 2), (0, True))` is f·(1 − H(x − 1)) + g·(H(x − 1) − H(x − 2)). Each piece is multiplied
by its own indicator alone, so it drops out whole where it does not apply. Max(a, b) is (a + b + |a − b|)/2.
"""

from __future__ import annotations

import functools
import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.nodes import is_undefined, kernels_of, mentions, ordered, substitute
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError
from odelore.notation.jet import X, order_of, total
from odelore.notation.limits import MOST_PIECES

# A function with the values 0 and 1, as a polynomial in switches: each product of switches has a coefficient.
Indicator = dict[frozenset[Expr], int]
_ALWAYS: Indicator = {frozenset(): 1}


def compare(left: Expr, sign: str, right: Expr) -> Any:
    """The relation as it was written. Only one between numbers is decided."""
    if sign not in ("==", "!=") and any(side.has(sp.I) for side in (left, right)):
        raise InputError("complex numbers cannot be compared")
    try:
        return sp.Rel(left, right, sign, evaluate=bool(left.is_number and right.is_number))
    except TypeError:
        raise InputError("complex numbers cannot be compared") from None


def piecewise(pieces: Iterable[tuple[Expr, Any]]) -> Expr:
    """The pieces as they were written, without those that never apply."""
    kept = [piece for piece, where in _regions(pieces) if where]
    if any(is_undefined(value) for value, _ in kept):
        raise InputError("a piece is infinite or undefined")
    if not kept or kept[0][1] is S.true:
        return kept[0][0] if kept else S.Zero
    return sp.Piecewise(*kept, evaluate=False)


def has_gap(e: Expr) -> bool:
    """Whether some Piecewise in e may say nothing on an interval. It is taken as 0 there."""
    return any(_not(_sum(where for _, where in _regions(p.args))) for p in e.atoms(sp.Piecewise))


def stepwise(e: Expr) -> Expr:
    """The same function without Piecewise, Min and Max."""
    if not e.has(sp.Piecewise, sp.Min, sp.Max):
        return e
    if isinstance(e, sp.Piecewise):
        return Add(*(stepwise(value) * _written(where) for (value, _), where in _regions(e.args) if where))
    args = [stepwise(arg) for arg in e.args]
    if isinstance(e, sp.Min | sp.Max):
        side = 1 if isinstance(e, sp.Max) else -1
        return functools.reduce(lambda a, b: (a + b + side * sp.Abs(a - b)) / 2, args)
    return e.func(*args)


def total_with_jumps(e: Expr) -> Expr:
    """The derivative by x of what a user wrote, with an impulse at each step."""
    result = total(e)
    for step in ordered(k for k in kernels_of(e) if isinstance(k, sp.Heaviside | sp.sign)):
        u = step.args[0]
        if mentions(u, X) and order_of(u) < 0:
            jump = substitute(e, {step: S.One}) - substitute(e, {step: -S.One if step.func is sp.sign else S.Zero})
            slope = merge_powers(total(u))
            if mentions(slope, X) or substitute(jump, {X: -substitute(u, {X: S.Zero}) / slope}) != 0:
                result += jump * slope * sp.DiracDelta(u)
    return result


def _regions(pieces: Iterable[Any]) -> Iterator[tuple[Any, Indicator]]:
    """Each piece applies where its condition is the first that holds."""
    left = _ALWAYS
    for piece in pieces:
        holds = _indicator(piece[1])
        yield piece, _both(left, holds)
        left = _both(left, _not(holds))


def _written(indicator: Indicator) -> Expr:
    return Add(*(count * Mul(*switches) for switches, count in indicator.items()))


def _indicator(condition: Any) -> Indicator:
    if condition in (S.true, S.false):
        return _ALWAYS if condition else {}
    if isinstance(condition, sp.And):
        return functools.reduce(_both, map(_indicator, condition.args))
    if isinstance(condition, sp.Or):
        return _not(functools.reduce(_both, (_not(_indicator(part)) for part in condition.args)))
    if isinstance(condition, sp.Not):
        return _not(_indicator(condition.args[0]))
    if not condition.is_Relational:
        raise InputError(f"a piece's condition must be made of inequalities, and {type(condition).__name__} is none")
    if isinstance(condition, sp.Eq | sp.Ne):
        difference = stepwise(condition.lhs - condition.rhs)
        differs = _not(_both(_not(_positive(difference, True)), _not(_positive(-difference, True))))
        return differs if isinstance(condition, sp.Ne) else _not(differs)
    small, large, strict = stepwise(condition.lts), stepwise(condition.gts), condition.rel_op in "<>"
    if isinstance(small, sp.Abs):
        return _both(_positive(large - small.args[0], strict), _positive(large + small.args[0], strict))
    if isinstance(large, sp.Abs):
        return _not(_indicator(sp.Rel(large, small, "<=" if strict else "<", evaluate=False)))
    return _positive(large - small, strict)


def _positive(u: Expr, strict: bool) -> Indicator:
    """Where u > 0, or u ≥ 0. One value of the independent variable does not matter, but one of a parameter does."""
    if infinite := {S.Infinity, S.NegativeInfinity}.intersection(Add.make_args(u)):
        return _ALWAYS if S.Infinity in infinite else {}
    if is_undefined(u):
        raise InputError("a piece's condition is undefined")
    if u.is_number:
        return _indicator(compare(u, ">" if strict else ">=", S.Zero))
    slope = Add(*(term / X for term in Add.make_args(u) if mentions(term, X)))
    is_linear = slope.is_number and slope.is_extended_real and slope != 0
    if slope.is_negative if is_linear else u.could_extract_minus_sign():
        return _not(_positive(-u, not strict))
    if is_linear:
        u = Add(*(term / slope for term in Add.make_args(u)))
    switch = sp.Heaviside(u) if mentions(u, X) else sp.Heaviside(u, int(not strict))
    return {frozenset([switch]): 1} if switch.args else _indicator(S(switch == 1))


def _sum(indicators: Iterable[Indicator]) -> Indicator:
    total: Counter[frozenset[Expr]] = Counter()
    for indicator in indicators:
        total.update(indicator)
    return {switches: count for switches, count in total.items() if count}


def _not(a: Indicator) -> Indicator:
    return _sum([_ALWAYS, {switches: -count for switches, count in a.items()}])


def _both(a: Indicator, b: Indicator) -> Indicator:
    product = _sum({_strongest(s | t): m * n} for (s, m), (t, n) in itertools.product(a.items(), b.items()))
    if len(product) > MOST_PIECES:
        raise InputError(f"these conditions make more than the limit of {MOST_PIECES} pieces")
    return product


def _strongest(switches: frozenset[Expr]) -> frozenset[Expr]:
    """H(x − 1)·H(x − 2) is H(x − 2)."""
    pairs = itertools.permutations(switches, 2)
    return switches - {weak for weak, strong in pairs if _implies(strong, weak)}


def _implies(strong: Expr, weak: Expr) -> bool:
    gap = weak.args[0] - strong.args[0]
    return bool(weak.args[1] > strong.args[1] if gap == 0 else gap.is_positive)
