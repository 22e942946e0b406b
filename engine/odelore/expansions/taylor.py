"""The series of a nonlinear equation F = 0, by Newton's method: a correction δ solves Σ ∂F/∂y^(j)*δ^(j) = -F.

The linearised equation may be singular. So Lane and Emden's y'' + 2*y'/x + y^n = 0 with y(0) = 1 gives
1 - x^2/6 + n*x^4/120 - ..., and Thomas and Fermi's y'' = y^(3/2)/sqrt(x) gives a series in sqrt(x).
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence

from sympy import Expr, I, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute, symbols_of
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import numerator
from odelore.expansions.recurrence import Recurrence
from odelore.expansions.streams import Chart, Expander, NoSeries, Ring, Stream
from odelore.expansions.sums import Sum
from odelore.notation.jet import X, jet, order_of

Seed = Mapping[int, Expr]  # the coefficients of some whole powers of x - x0
_NEXT = Symbol("$next")
_MOST_OPEN_TERMS = 4
NONE_FOUND = "none in powers was found that meets the conditions"


def is_ordinary(rhs: Expr | None, point: Expr, seed: Seed) -> bool:
    """Whether the highest derivative is an analytic function of the others, there."""

    def test(ring: Ring) -> bool:
        expander = Expander(ring, _stream(ring, seed))
        slopes = (rhs, *(diff(rhs, v) for v in (X, *map(jet, range(len(seed))))))
        return all(expander(e).leading(before=0) is None for e in slopes) and ring.chart.root == 1

    try:
        return rhs is not None and Ring.run(Chart(point), _symbols(rhs, point, *seed.values()), test)
    except NoSeries:
        return False


def starts(equation: Expr, point: Expr, seed: Seed, depth: int = _MOST_OPEN_TERMS) -> Iterator[Seed]:
    """The seed with further terms, in each way that the lowest terms of the equation allow, until they are simple."""
    power = next(k for k in itertools.count() if k not in seed)
    longer = {**seed, power: _NEXT}

    def lowest(ring: Ring) -> Expr:
        expander = Expander(ring, _stream(ring, longer))
        residual, linearised = expander(equation), Recurrence(ring, list(map(expander, _slopes(equation))))
        # If nothing is left at the power where the term enters, the term is free.
        k = residual.leading(before=power * ring.chart.root + linearised.shift + 1)
        return S.Zero if k is None else ring.expression(residual[k])

    balance = Ring.run(Chart(point), _symbols(equation, point, *longer.values()), lowest)
    if not mentions(balance, _NEXT) or depth == 0:
        yield seed
        return
    values = isolate(balance, _NEXT) or [v for v in [S.Zero] if substitute(numerator(balance), {_NEXT: v}) == 0]
    for value in [v for v in values if not v.has(I)] or values:
        if is_zero(substitute(normal(diff(balance, _NEXT)), {_NEXT: value})):
            yield from starts(equation, point, {**seed, power: value}, depth - 1)
        else:
            yield {**seed, power: value}


def expand(equation: Expr, point: Expr, seed: Seed, terms: int, spare: Sequence[Symbol]) -> tuple[Chart, Sum]:
    """The series that starts with the seed. Coefficients that the equation leaves free take `spare` constants."""
    symbols = _symbols(equation, point, *seed.values())
    return Ring.run(Chart(point), symbols, lambda ring: (ring.chart, _newton(ring, equation, seed, terms, spare)))


def _slopes(equation: Expr) -> list[Expr]:
    return [diff(equation, jet(j)) for j in range(order_of(equation) + 1)]


def _symbols(*expressions: Expr) -> list[Expr]:
    found = frozenset().union(*map(symbols_of, expressions))
    return sorted((s for s in found if s != X and order_of(s) < 0), key=str)


def _stream(ring: Ring, seed: Seed) -> Stream:
    root = ring.chart.root
    powers = range(max(seed) * root + 1)
    return ring.polynomial([ring.zero if k % root else ring.constant(seed.get(k // root, 0)) for k in powers])


def _newton(ring: Ring, equation: Expr, seed: Seed, terms: int, spare: Sequence[Symbol]) -> Sum:
    root, order = ring.chart.root, order_of(equation)
    count = max(terms, max(seed) + 1) * root
    # A root of x - x0 below a given derivative would make that derivative infinite.
    fixed = {k for k in range(max(seed) * root + 1) if k % root or k // root in seed}
    start = _stream(ring, seed)
    y = [start[k] for k in range(count)]
    done, free = -1, None
    while True:
        expander = Expander(ring, ring.polynomial(y[: max(k for k, c in enumerate(y) if c or k == 0) + 1]))
        residual = expander(equation)
        recurrence = Recurrence(ring, list(map(expander, _slopes(equation))))
        if free is None:
            exponents = ((k, ring.constant(k * ring.chart.unit)) for k in range(count) if k not in fixed)
            free = [k for k, exponent in exponents if not recurrence.indicial(exponent)[0]]
            for k, constant in zip(free, spare, strict=False):
                y[k] = ring.constant(constant)
            if free:
                continue
        if (wrong := residual.leading(before=count + recurrence.shift)) is None:
            break
        first = wrong - recurrence.shift
        if first <= done:
            raise NoSeries(NONE_FOUND)
        done, reach = first, min(count, max(first + 1, 2 * first - order * root))
        for k, logs in zip(range(first, reach), recurrence.solve(S.Zero, first, residual), strict=False):
            if logs and (k in fixed or len(logs) > 1):
                raise NoSeries(NONE_FOUND if k in fixed else "the solution needs logarithms")
            y[k] = ring.field.reduce(y[k] - logs[0]) if logs else y[k]
    return Sum({k * ring.chart.unit: ring.expression(c) for k, c in enumerate(y[: terms * root]) if c}, S(terms))
