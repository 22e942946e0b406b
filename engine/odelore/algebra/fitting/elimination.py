"""Finding a function of one variable from overdetermined differential equations, without integrating any.

Each equation's derivative reduces the others, until one is algebraic. For example, q' = -q^2 and q'' = 2/x^3 give
2*q^3 = 2/x^3, and so q = 1/x.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from sympy import Expr, S, Symbol

from odelore.algebra.calculus import diff, over, plug, raw_product, raw_sum
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import without

_ROUNDS = 8


def eliminate_derivatives(
    equations: Sequence[Expr], derivatives: Sequence[Symbol], variable: Symbol, others: Sequence[Symbol]
) -> list[Expr]:
    """Functions q(variable) that satisfy the equations, identically in the other variables.

    `derivatives` are the symbols for q, q', q'', ... Where a differential equation for q is all that remains, only
    q = 0 is tried.
    """

    def satisfies(candidate: Expr) -> bool:
        table = {symbol: diff(candidate, *[variable] * n) for n, symbol in enumerate(derivatives)}
        return all(is_zero(plug(e, table)) for e in equations)

    candidates = (without(value, *others) for value in _candidates(list(equations), derivatives, variable, others))
    return [value for value in candidates if value is not None and satisfies(value)]


def _candidates(
    equations: list[Expr], derivatives: Sequence[Symbol], variable: Symbol, others: Sequence[Symbol]
) -> Sequence[Expr]:
    def order(e: Expr) -> int:
        return max((n for n, symbol in enumerate(derivatives) if depends(e, symbol)), default=-1)

    for _ in range(_ROUNDS):
        equations = sorted((e for e in equations if not is_zero(e)), key=order)
        if not equations:
            return [S.Zero]
        lowest, *rest = equations
        if (n := order(lowest)) < 0:
            return []
        lowest = plug(lowest, dict.fromkeys(derivatives[n + 1 :], S.Zero))
        slope = diff(lowest, derivatives[n])
        if depends(slope, derivatives[n]):
            return isolate(lowest, derivatives[0]) if n == 0 else []
        value = raw_product(S.NegativeOne, plug(over(lowest, slope), {derivatives[n]: S.Zero}))
        if n == 0:
            return [value]
        if mixed := [diff(value, other) for other in others if depends(value, other)]:
            equations += mixed
            continue
        table = {derivatives[n]: value}
        for symbol in derivatives[n + 1 :]:
            chain = (raw_product(diff(value, a), b) for a, b in itertools.pairwise(derivatives))
            value = table[symbol] = plug(raw_sum(diff(value, variable), *chain), table)
        if not (reduced := [e for e in (plug(e, table) for e in rest) if not is_zero(e)]):
            return [S.Zero]
        equations = [*reduced, lowest]
    return []
