"""Bessel functions whose orders differ by whole numbers, written in two neighbouring orders.

J(n - 1, z) + J(n + 1, z) = 2*n*J(n, z)/z (DLMF 10.6.1 and 10.29.1), so J(2, z) is 2*J(1, z)/z - J(0, z). The normal
form does not do this by itself, since it would bring a pole into a function that has none.
"""

from __future__ import annotations

from sympy import Expr

from odelore.algebra.field import normal
from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import kernels_of, ordered, substitute

_WIDEST_GAP = 8
Ladder = dict[Expr, int]  # functions of one kind and argument, with how far each order is above the first one's


def in_two_orders(e: Expr) -> list[Expr]:
    """e in the lowest orders, and in the highest. Neither, if there is nothing to rewrite."""
    ladders = [ladder for ladder in _ladders(e) if _is_worth_climbing(set(ladder.values()))]
    if not ladders:
        return []
    tables = ({k: v for ladder in ladders for k, v in _climbed(ladder, step).items()} for step in (1, -1))
    return [substitute(e, table) for table in tables]


def _is_worth_climbing(rungs: set[int]) -> bool:
    return len(rungs) > 2 and max(rungs) - min(rungs) <= _WIDEST_GAP


def _ladders(e: Expr) -> list[Ladder]:
    ladders: dict[Expr, Ladder] = {}
    for kernel in ordered(k for k in kernels_of(e) if k.func in KNOWN and KNOWN[k.func].neighbours):
        gaps = ((first, _gap(first, kernel)) for first in ladders)
        first, gap = next(((first, gap) for first, gap in gaps if gap is not None), (kernel, 0))
        ladders.setdefault(first, {})[kernel] = gap
    return list(ladders.values())


def _gap(first: Expr, other: Expr) -> int | None:
    if first.func != other.func or normal(first.args[1] - other.args[1]) != 0:
        return None
    return int(gap) if (gap := normal(other.args[0] - first.args[0])).is_Integer else None


def _climbed(ladder: Ladder, step: int) -> dict[Expr, Expr]:
    """Each function in terms of the two at one end."""
    first = next(iter(ladder))
    head, (order, z) = first.func, first.args
    behind, ahead = (KNOWN[head].neighbours or ())[::step]
    rungs = range(min(ladder.values()), max(ladder.values()) + 1)[::step]
    values = {n: head(order + n, z) for n in rungs[:2]}
    for n in rungs[1:-1]:
        values[n + step] = (2 * (order + n) * values[n] / z - behind * values[n - step]) / ahead
    return {kernel: values[n] for kernel, n in ladder.items()}
