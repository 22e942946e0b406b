"""Steps and impulses in one variable: where they switch, and the calculus of jumps.

`diff` gives the derivative between the switches. Across them, (g·H(x - a))' = g'·H(x - a) + g(a)·δ(x - a).
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import GaveUp, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import PIECEWISE
from odelore.algebra.nodes import is_undefined, kernels_of, mentions, ordered, substitute
from odelore.algebra.numeric import Point, is_zero, sample
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import is_rational, polynomial_coefficients

COUNT = Symbol("$count", integer=True)  # numbers the places of a periodic switch


class Place(NamedTuple):
    """The variable's value at a switch. If it holds `COUNT`, the switch recurs with this period."""

    value: Expr
    period: Expr | None = None


def switches(e: Expr, *variables: Symbol) -> list[Expr]:
    return ordered(k for k in kernels_of(e) if isinstance(k, PIECEWISE) and mentions(k, *variables))


def impulses(e: Expr) -> list[Expr]:
    return ordered(k for k in kernels_of(e) if isinstance(k, sp.DiracDelta))


def without_impulses(e: Expr) -> Expr:
    return substitute(e, dict.fromkeys(found, S.Zero)) if (found := impulses(e)) else e


@cached
def places_of(switch: Expr, x: Symbol) -> tuple[Place, ...]:
    """Every real place at which it switches. Gives up if they have no closed form."""
    argument = switch.args[0]
    if isinstance(switch, sp.floor):
        return (_recurring(argument, x, S.One, S.Zero),)
    if isinstance(argument, sp.sin | sp.cos):
        return (_recurring(argument.args[0], x, sp.pi, S.Zero if isinstance(argument, sp.sin) else sp.pi / 2),)
    if any(isinstance(k, (sp.sin, sp.cos, sp.tan, *PIECEWISE)) and mentions(k, x) for k in kernels_of(argument)):
        raise GaveUp("the places of this switch have no closed form")
    roots = isolate(argument, x)
    terms = polynomial_coefficients(argument, x)
    if terms and len(terms) > 3 and len(roots) < len(terms) - 1 and all(term.is_Rational for term in terms):
        roots = tuple(sp.Poly(terms[::-1], Symbol("_r")).real_roots())
    elif not roots and (terms or not is_rational(argument, x)):
        raise GaveUp("the places of this switch have no closed form")
    return tuple(Place(root) for root in dict.fromkeys(roots) if sample(0)(root).imag.contains(0))


def _recurring(phase: Expr, x: Symbol, step: Expr, offset: Expr) -> Place:
    line = polynomial_coefficients(phase, x)
    if not line or len(line) != 2:
        raise GaveUp("the places of this switch have no closed form")
    return Place(sp.expand((step * COUNT + offset - line[0]) / line[1]), step / line[1])


def places(e: Expr, x: Symbol) -> list[Place]:
    found: list[Place] = []
    for place in (place for switch in switches(e, x) for place in places_of(switch, x)):
        if not any(is_zero(place.value - other.value) for other in found):
            found.append(place)
    return found


def beside(e: Expr, x: Symbol, place: Expr, side: int) -> Expr:
    """e as it is just before (-1) or just after (1) the place, with the switches that act there settled."""
    table = {}
    for switch in switches(e, x):
        argument = switch.args[0]
        level = substitute(argument, {x: place})
        if isinstance(switch, sp.DiracDelta):
            table[switch] = S.Zero
        elif isinstance(switch, sp.floor):
            if (level := sp.expand(level)).is_integer:
                table[switch] = level + (_direction(argument, x, place, side) - 1) / 2
        elif not is_undefined(level) and is_zero(level):
            sign = _direction(argument, x, place, side)
            table[switch] = {sp.Abs: sign * argument, sp.sign: sign, sp.Heaviside: (1 + sign) / 2}[switch.func]
    return substitute(e, table) if table else e


def settled(e: Expr, point: Mapping[Expr, Expr], guide: Point | None = None) -> Expr:
    """e on the piece where the variables have these values. `guide` gives values to the other symbols."""
    for switch in switches(e, *point)[:1]:
        argument = switch.args[0]
        level = (guide or sample(0))(substitute(argument, point)).real
        if isinstance(switch, sp.floor):
            value = S(math.floor(float(level)))
        else:
            sign = S.One if level > 0 else S.NegativeOne
            value = {sp.Abs: sign * argument, sp.sign: sign, sp.Heaviside: (1 + sign) / 2}.get(switch.func, S.Zero)
        return settled(substitute(e, {switch: value}), point, guide)
    return e


def _direction(argument: Expr, x: Symbol, place: Expr, side: int) -> Expr:
    """The sign of the change in the argument, on this side of the place."""
    for order in range(1, 5):
        argument = diff(argument, x)
        if not is_zero(slope := normal(substitute(argument, {x: place}))):
            sign = slope / abs(slope.subs(COUNT, 0)) if not slope.free_symbols - {COUNT} else sp.sign(slope)
            return side**order * sign
    raise GaveUp("the switch is too flat")


def jump(e: Expr, x: Symbol, place: Expr) -> Expr:
    """The value just after the place, less that just before. It is undefined where e is singular."""
    after, before = (substitute(beside(e, x, place, side), {x: place}) for side in (1, -1))
    return after - before


def impulse_weights(e: Expr, x: Symbol, place: Expr) -> list[Expr]:
    """The constants c_k with which e, linear in its impulses, holds c_k·δ^(k)(x - place)."""
    weights: dict[int, Expr] = {}
    marker = Symbol("$impulse")
    for impulse in impulses(e):
        argument, order = impulse.args[0], int(impulse.args[1]) if len(impulse.args) > 1 else 0
        if not is_zero(substitute(argument, {x: place})):
            continue
        slope = normal(substitute(diff(argument, x), {x: place}))
        if slope == 0 or (order and mentions(normal(diff(argument, x)), x)):
            raise GaveUp("this impulse has no meaning")
        factor = without_impulses(diff(substitute(e, {impulse: marker}), marker)) / (abs(slope) * slope**order)
        if mentions(factor, marker):
            raise GaveUp("a product of impulses has no meaning")
        for k in range(order + 1):  # Leibniz's rule moves derivatives from the impulse onto its factor
            value = substitute(diff(factor, *[x] * (order - k)), {x: place})
            weights[k] = Add(weights.get(k, S.Zero), (-1) ** (order - k) * math.comb(order, k) * value)
    return [weights.get(k, S.Zero) for k in range(max(weights, default=-1) + 1)]
