"""The series of a linear equation: Taylor's at an ordinary point, Frobenius's at a regular singular one, and at an
irregular one the formal solutions exp(Q)*x^r*(1 + ...).

For example, x^2*y'' + x*y' + x^2*y = 0 has the double exponent 0, and so the solutions J = 1 - x^2/4 + ... and
J*log(x) + x^2/4 + ...
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import sympy as sp
from sympy import Add, Expr, I, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import over_common_denominator
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import mentions, substitute, symbols_of
from odelore.algebra.numeric import looks_negative, sample
from odelore.algebra.solving.modes import complex_roots
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import degree
from odelore.expansions.recurrence import Logs, Recurrence
from odelore.expansions.streams import Chart, Expander, NoSeries, Ring
from odelore.expansions.sums import Solution, Sum, combined
from odelore.linear.operators import Operator
from odelore.linear.places import THETA, exponential_parts, indicial_polynomial
from odelore.linear.weights import real_and_imaginary
from odelore.notation.jet import X

Kind = Literal["ordinary", "regular singular", "irregular singular"]
_LONGEST_RECURRENCE = 30


@dataclass(frozen=True)
class Local:
    """All that is known at one point. The recurrence's polynomials in θ multiply c[k], c[k - 1], ..."""

    chart: Chart
    kind: Kind
    basis: list[Solution]
    particular: Solution
    indicial: Expr
    exponents: list[Expr]
    recurrence: list[Expr]


def expand(operator: Operator, forcing: Expr, point: Expr, terms: int) -> Local:
    symbols = sorted(frozenset().union(*map(symbols_of, (*operator.coefficients, forcing, point))) - {X}, key=str)
    return Ring.run(Chart(point), symbols, lambda ring: _expand(ring, operator, forcing, terms))


def _expand(ring: Ring, operator: Operator, forcing: Expr, terms: int) -> Local:
    chart, n, count = ring.chart, operator.order, terms * ring.chart.root
    recurrence, multiplier = _recurrence(ring, operator)
    indicial = normal(recurrence.polynomial(0))
    exponents = _roots(indicial, chart)
    is_real = not any(c.has(I) for c in (*operator.coefficients, chart.point))
    basis = list(_solutions(ring, recurrence, exponents, S.Zero, count, is_real))
    kind: Kind = "regular singular"
    if degree(indicial, THETA) != n:
        kind = "irregular singular"
        for phase, twisted in _exponential_parts(ring, operator):
            inner = _recurrence(ring, twisted)[0]
            basis += _solutions(ring, inner, _roots(inner.polynomial(0), chart), phase, count, is_real)
    elif _is_ordinary(basis[::-1], chart):
        kind = "ordinary"
        empty = Sum({}, terms * sp.sign(chart.unit))
        basis = [combined([empty, *solution], chart.unit) for solution in reversed(basis)]
    if len(basis) != n:
        raise NoSeries("the exponents are roots of a polynomial that has no solution by radicals")
    particular: Solution = ()
    if forcing != 0:
        right = ring.product(Expander(ring)(multiplier), Expander(ring)(forcing))
        first = 0 if (lowest := right.leading()) is None else lowest - recurrence.shift
        first = min(first, 0) if kind == "ordinary" else first
        coefficients = recurrence.solve(S.Zero, first, right)
        particular = _collected(ring, itertools.islice(coefficients, count), first * chart.unit, S.One)
    lags = range(int(recurrence.length) if recurrence.length <= _LONGEST_RECURRENCE * chart.root else 0)
    roots = [r for r, multiplicity in exponents.items() for _ in range(multiplicity)]
    return Local(chart, kind, basis, particular, indicial, roots, [recurrence.polynomial(lag) for lag in lags])


def _recurrence(ring: Ring, operator: Operator) -> tuple[Recurrence, Expr]:
    """With the denominators cleared, by the factor that is returned, rational coefficients give few terms."""
    field = Field(operator.coefficients)
    numerators, common = over_common_denominator([*map(field, operator.coefficients), field(S.One)])
    expander = Expander(ring)
    return Recurrence(ring, [expander(field.expanded(c)) for c in numerators]), field.expanded(common)


def _roots(polynomial: Expr, chart: Chart) -> dict[Expr, int]:
    """With their multiplicities, in order for typical positive values of the parameters."""
    roots = complex_roots(polynomial, THETA) if mentions(polynomial, THETA) else {}
    return dict(sorted(roots.items(), key=lambda item: -float(sample(0)(item[0] / chart.unit).real)))


def _solutions(
    ring: Ring, recurrence: Recurrence, exponents: Mapping[Expr, int], phase: Expr, count: int, is_real: bool
) -> Iterator[Solution]:
    """Those with the factor exp(phase), the smallest at the point first, as that one has no logarithm."""
    for r in exponents:
        waves = is_real and (r.has(I) or phase.has(I))
        angle = _imaginary(phase) + _imaginary(r) * sp.log(ring.chart.base)
        if waves and angle.could_extract_minus_sign():
            continue  # its conjugate gives both real solutions
        for log in range(exponents[r]):
            coefficients = itertools.islice(recurrence.solve(r, log=log, roots=exponents[r]), count)
            found = _collected(ring, coefficients, r, sp.exp(phase))
            yield from _real_forms(found, phase, angle) if waves else [found]


def _imaginary(e: Expr) -> Expr:
    return sp.expand(e).coeff(I)


def _collected(ring: Ring, coefficients: Iterable[Logs], exponent: Expr, front: Expr) -> Solution:
    rows, unit = list(coefficients), ring.chart.unit
    sums = []
    for log in reversed(range(max(1, *map(len, rows)))):
        scale = ring.constant(math.factorial(log))
        terms = {k * unit: ring.expression(c[log] / scale) for k, c in enumerate(rows) if log < len(c) and c[log]}
        sums.append(Sum(terms, len(rows) * unit, exponent, log, front))
    return tuple(sums)


def _real_forms(solution: Solution, phase: Expr, angle: Expr) -> list[Solution]:
    growth = sp.exp(sp.expand(phase - I * _imaginary(phase)))
    cosine, sine = growth * sp.cos(angle), growth * sp.sin(angle)
    real: list[Sum] = []
    imaginary: list[Sum] = []
    for s in solution:
        parts = {p: real_and_imaginary(c) for p, c in s.terms.items()}
        exponent = real_and_imaginary(s.exponent)[0]
        a, b = (replace(s, exponent=exponent, terms={p: c[n] for p, c in parts.items() if c[n] != 0}) for n in (0, 1))
        real += [replace(a, front=cosine), replace(b, front=sine).scaled(S.NegativeOne)]
        imaginary += [replace(a, front=sine), replace(b, front=cosine)]
    return [tuple(real), tuple(imaginary)]


def _is_ordinary(basis: Sequence[Solution], chart: Chart) -> bool:
    """The exponents are 0, 1, 2, ..., and the series have neither logarithms nor roots."""
    whole = all(p.is_Integer for solution in basis for p in solution[0].terms)
    return whole and [[s.exponent for s in y] for y in basis] == [[k * sp.sign(chart.unit)] for k in range(len(basis))]


def _exponential_parts(ring: Ring, operator: Operator) -> list[tuple[Expr, Operator]]:
    """Each Q but 0, with the operator for y/exp(Q). Newton's polygon needs only the coefficients' first terms."""
    chart, n = ring.chart, operator.order
    streams = list(map(Expander(ring), operator.coefficients))
    stop = n * (2 * chart.root + max(0, *(-(u.leading() or 0) for u in streams)))
    heads = Operator(tuple(Add(*(ring.expression(u[k]) * X**k for k in range(u.start, stop))) for u in streams))
    local = heads.rescaled(1 / diff(chart.x(X), X))
    for factor in range(1, math.lcm(*range(1, n + 1)) + 1):
        parts = exponential_parts(local.at(X**factor))
        if sum(degree(indicial_polynomial(twisted), THETA) or 0 for _, twisted in parts) == n:
            if factor > 1:
                ring.refine(factor, chart.base)
            phases = (substitute(sp.expand(integrate(rate, X)), {X: chart.base**chart.unit}) for rate, _ in parts)
            return [(phase, operator.twisted(normal(diff(phase, X)))) for phase in phases if phase != 0]
    return []


def fitted(local: Local, values: Mapping[int, Expr | None], constants: Sequence[Symbol]) -> list[tuple[Expr, Solution]]:
    """The solutions that are left, each with its constant, where derivatives have these values or are only bounded."""
    unknowns = [Symbol(f"$multiple{n}") for n in range(len(local.basis))]
    pieces = [*zip(unknowns, local.basis, strict=True), (S.One, local.particular)]
    equations = [e for order, value in values.items() for e in _equations(pieces, order, value)]
    found = next(solve_system(equations, unknowns), None) if equations else {}
    if found is None:
        raise NoSeries("no solution meets the conditions")
    free = [u for u in unknowns if u not in found]
    weights = [substitute(weight, found) for weight, _ in pieces]
    shares = [[normal(diff(weight, u)) for weight in weights] for u in free]
    shares.append([normal(substitute(weight, dict.fromkeys(free, S.Zero))) for weight in weights])
    solutions = [
        combined((s.scaled(c) for c, (_, y) in zip(share, pieces, strict=True) if c != 0 for s in y), local.chart.unit)
        for share in shares
    ]
    return [(c, y) for c, y in zip([*constants[: len(free)], S.One], solutions, strict=True) if y]


def _equations(pieces: Sequence[tuple[Expr, Solution]], order: int, value: Expr | None) -> list[Expr]:
    """The terms whose derivative has no limit must cancel, and that of the power `order` gives the value."""
    target = (S(order), 0, S.One)
    totals = {} if value is None else {target: -value / math.factorial(order)}
    for weight, solution in pieces:
        for s in solution:
            for p, c in s.terms.items():
                power = normal(s.exponent + p)
                key = (power, s.logs, s.front)
                vanishes = looks_negative(order - power) or (key[1:] == target[1:] and power in range(order))
                if not vanishes and (value is not None or key != target):
                    totals[key] = totals.get(key, S.Zero) + weight * c
    return list(totals.values())
