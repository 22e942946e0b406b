"""Linear algebra over the constants of a field: the method of undetermined coefficients.

Σ c*e = 0 must hold for all values of the variables, so each monomial gives one linear equation for the numbers c.
For example, a*(x + 1) + b*(x - 1) - 2*c = 0 gives a = c and b = -c.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence

from flint import fmpq_mat, nmod, nmod_mat
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import GaveUp, spend
from odelore.algebra.field import Field
from odelore.algebra.field.fraction import (
    Exponents,
    Fraction,
    Polynomial,
    over_common_denominator,
    present,
    split_terms,
    times,
)
from odelore.algebra.nodes import calls_of, name_and_orders

_PRIME = 2**61 - 1
_MOST_ENTRIES = 3_000_000
Row = dict[int, Fraction]


def exponents_up_to(degree: int, count: int) -> list[Exponents]:
    """The monomials in `count` variables up to a total degree, lowest first."""
    return [
        tuple(chosen.count(i) for i in range(count))
        for total in range(degree + 1)
        for chosen in itertools.combinations_with_replacement(range(count), total)
    ]


def relations(field: Field, columns: Sequence[Polynomial], indices: Sequence[int]) -> list[Row]:
    """A basis of the linear relations among polynomials, with coefficients free of the generators in `indices`.

    The basis is in echelon form: each relation has the coefficient 1 on a last column that no other one uses.
    """
    constants = set().union(*map(present, columns)) - set(indices)
    kept = list(range(len(columns)))
    if not any(relation.generator in constants for relation in field.relations):
        kept = _support(columns, constants)
    rows: dict[Exponents, Row] = {}
    for j in kept:
        for key, entry in split_terms(columns[j], indices).items():
            rows.setdefault(key, {})[j] = Fraction(entry)
    pivots = _echelon(field, list(rows.values())) if constants else _rational_echelon(field, list(rows.values()), kept)
    return [
        {free: Fraction(field.one)} | {pivot: -row[free] for pivot, row in pivots.items() if free in row}
        for free in kept
        if free not in pivots
    ]


def _support(columns: Sequence[Polynomial], constants: set[int]) -> list[int]:
    """The columns that take part in a relation, found modulo a prime with numbers for the constants."""
    values = {i: pow(7, 11 + 5 * i, 10007) for i in constants}
    rows: dict[Exponents, int] = {}
    entries = []
    for j, column in enumerate(columns):
        spend(1 + len(column) / 3)
        for key, c in (column.subs(values) if values else column).terms():
            entries.append((rows.setdefault(key, len(rows)), j, nmod(c.p, _PRIME) / nmod(c.q, _PRIME)))
    if len(rows) * len(columns) > _MOST_ENTRIES:
        raise GaveUp("the linear system is too large", "size")
    spend(len(rows) * len(columns) ** 2 / 20_000)
    matrix = nmod_mat(max(len(rows), 1), len(columns), _PRIME)
    for i, j, value in entries:
        matrix[i, j] = value
    basis, nullity = matrix.nullspace()
    return [j for j in range(len(columns)) if any(basis[j, k] != 0 for k in range(nullity))]


def _rational_echelon(field: Field, rows: list[Row], kept: list[int]) -> dict[int, Row]:
    if not rows:
        return {}
    spend(len(rows) * len(kept) / 20)
    matrix = fmpq_mat([[row[j].num.leading_coefficient() if j in row else 0 for j in kept] for row in rows])
    reduced, rank = matrix.rref()
    found = [
        {j: Fraction(field.one * reduced[i, k]) for k, j in enumerate(kept) if reduced[i, k] != 0} for i in range(rank)
    ]
    return {min(row): row for row in found}


def _echelon(field: Field, rows: list[Row]) -> dict[int, Row]:
    def subtract(row: Row, pivot: int, other: Row) -> Row:
        spend(len(other))
        changed = {j: -row[pivot] * entry for j, entry in other.items()}
        changed = {j: field.reduce(row[j] + entry if j in row else entry) for j, entry in changed.items()}
        return {j: entry for j, entry in (row | changed).items() if entry}

    pivots: dict[int, Row] = {}
    for row in sorted(rows, key=lambda row: sum(map(len, row.values()))):
        for pivot, other in pivots.items():
            if pivot in row:
                row = subtract(row, pivot, other)
        if row:
            first = min(row)
            row = {j: field.simplest(entry / row[first]) for j, entry in row.items()}
            pivots = {j: subtract(other, first, row) if first in other else other for j, other in pivots.items()}
            pivots[first] = row
    return pivots


def undetermined(
    e: Expr, unknowns: Mapping[Expr, Sequence[Exponents]], variables: Sequence[Symbol], constants: Sequence[Expr] = ()
) -> list[dict[Expr, Expr]]:
    """A basis of the solutions of e = 0, identically in the variables, where e is linear and homogeneous in unknowns.

    An unknown is an arbitrary function that stands for a polynomial in its arguments, with the given monomials; e may
    hold its derivatives. A symbol, with the one monomial (), is an unknown constant. The kernels in `constants` count
    as constant, although they hold variables.
    """
    by_name = {name_and_orders(u)[0]: u for u in unknowns if u.args}
    slots: dict[Expr, tuple[Expr, Exponents]] = {u: (u, ()) for u in unknowns if not u.args}
    for call in calls_of(e):
        name, orders = name_and_orders(call)
        if name in by_name:
            slots[call] = (by_name[name], orders)
    field = Field([e, *slots, *(arg for u in unknowns for arg in u.args)])
    top = field(e).num
    operator: dict[Expr, list[tuple[Exponents, Polynomial]]] = {u: [] for u in unknowns}
    for slot, (unknown, orders) in slots.items():
        operator[unknown].append((orders, top.derivative(present(field(slot).num)[0])))
    labels = [(u, exponents) for u, monomials in unknowns.items() for exponents in monomials]
    columns = _reduced(field, [_apply(field, operator[u], u.args, exponents) for u, exponents in labels])
    solutions = []
    indices = [i for i in field.indices(*variables) if field.generators[i] not in constants]
    for relation in relations(field, columns, indices):
        terms: dict[Expr, list[Expr]] = {u: [] for u in unknowns}
        for j, coefficient in relation.items():
            unknown, exponents = labels[j]
            powers = (arg**n for arg, n in zip(unknown.args, exponents, strict=True))
            terms[unknown].append(Mul(field.expression(coefficient), *powers))
        solutions.append({u: Add(*parts) if parts else S.Zero for u, parts in terms.items()})
    return solutions


def _apply(
    field: Field, operator: list[tuple[Exponents, Polynomial]], args: Sequence[Expr], exponents: Exponents
) -> Polynomial:
    """A linear differential operator, applied to one monomial."""
    spend(len(operator))
    bases = [field.polynomial(arg) for arg in args]
    total = field.one * 0
    for orders, coefficient in operator:
        if scale := math.prod(map(math.perm, exponents, orders)):
            powers = (base ** (n - k) for base, n, k in zip(bases, exponents, orders, strict=True))
            total += times(coefficient, math.prod(powers, start=field.one * scale))
    return total


def _reduced(field: Field, columns: list[Polynomial]) -> list[Polynomial]:
    if not field.relations:
        return columns
    return over_common_denominator([field.reduce(Fraction(column)) for column in columns])[0]
