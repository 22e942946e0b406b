"""Systems of polynomial equations, solved without Gröbner bases.

Substitute every linear equation, branch on the factors of a short one, and repeat. Systems of undetermined
coefficients are so overdetermined that this nearly always ends with nothing left.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sympy import Expr, Symbol

from odelore.algebra.budget import allowance, spend
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import (
    Fraction,
    Polynomial,
    coefficients,
    factors,
    power,
    present,
    split_terms,
    times,
)
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.isolate import isolate

_CANDIDATES = 12  # how many of the shortest equations are tried for factors
Trail = tuple[tuple[int, Fraction], ...]


@dataclass(frozen=True)
class Branch:
    """Unknowns in terms of the free ones, by generator index, and the equations that have no rational solution."""

    values: dict[int, Fraction]
    leftover: list[Polynomial]


def solve_polynomials(
    equations: Sequence[Polynomial], unknowns: Sequence[int], nonzero: Sequence[Polynomial] = ()
) -> Iterator[Branch]:
    """Every branch of solutions. Earlier unknowns are eliminated first; other generators are generic constants."""
    return _System(unknowns).solve(list(equations), list(nonzero), ())


def evaluate(polynomial: Polynomial, values: dict[int, Fraction]) -> Fraction:
    """The polynomial with values, which hold none of their own keys, in place of generators."""
    num, den = polynomial, polynomial.context().constant(1)
    for index in present(polynomial):
        if index in values:
            den = times(den, power(values[index].den, max(int(num.degrees()[index]), 0)))
            num = _replace(num, index, values[index])
    return Fraction(num, den)


def _replace(polynomial: Polynomial, index: int, value: Fraction) -> Polynomial:
    """The numerator after one substitution."""
    if polynomial.derivative(index).is_zero():
        return polynomial
    spend(1 + len(polynomial) / 20)
    *lower, total = coefficients(polynomial, index)
    scale = value.den
    for coefficient in reversed(lower):
        total = times(total, value.num) + times(coefficient, scale)
        scale = times(scale, value.den)
    return total


class _System:
    def __init__(self, unknowns: Sequence[int]) -> None:
        self.rank = {index: rank for rank, index in enumerate(unknowns)}

    def unknowns_in(self, polynomial: Polynomial) -> list[int]:
        spend(0.5 + polynomial.context().nvars() / 60)
        return sorted((i for i in present(polynomial) if i in self.rank), key=self.rank.__getitem__)

    def solve(self, equations: list[Polynomial], nonzero: list[Polynomial], trail: Trail) -> Iterator[Branch]:
        while True:
            spend(1 + len(equations) / 8)
            equations = sorted((e for e in equations if not e.is_zero()), key=len)
            if any(e.is_zero() for e in nonzero) or any(e.is_constant() for e in equations):
                return
            if not equations:
                yield Branch(_resolve(trail), [])
                return
            linear = next((e for e in equations if e.total_degree() == 1), None)
            if linear is None:
                cases = self._cases(equations, nonzero)
                if len(cases) != 1:
                    yield from self._branch(cases, equations, nonzero, trail)
                    return
                linear = cases[0]
            if not (unknowns := self.unknowns_in(linear)):
                return
            index = self._solvable(linear, unknowns)
            if index is None:
                yield from self._eliminate(linear, equations, nonzero, trail)
                return
            equations, nonzero, trail = _assign(linear, index, equations, nonzero, trail)

    def _solvable(self, equation: Polynomial, unknowns: list[int]) -> int | None:
        """An unknown whose coefficient holds no unknown."""
        slopes = ((i, equation.derivative(i)) for i in unknowns)
        return next((i for i, slope in slopes if slope.is_constant() or not self.unknowns_in(slope)), None)

    def _cases(self, equations: list[Polynomial], nonzero: list[Polynomial]) -> list[Polynomial]:
        """The factors, one of which must vanish, of the most promising equation."""
        best: tuple[tuple[int, ...], list[Polynomial]] | None = None
        for equation in equations[:_CANDIDATES]:
            cases = [f for f, _ in factors(equation) if f not in nonzero and self.unknowns_in(f)]
            if not cases:
                return []
            hardness = max(map(self._hardness, cases))
            score = (hardness, len(cases), len(equation))
            if best is None or score < best[0]:
                best = score, cases
            if score[:2] == (0, 1):
                break
        assert best is not None
        return best[1]

    def _hardness(self, factor: Polynomial) -> int:
        unknowns = self.unknowns_in(factor)
        if factor.total_degree() == 1 or max(map(sum, split_terms(factor, unknowns))) == 1:
            return 0
        if len(unknowns) == 1 or self._solvable(factor, unknowns) is not None:
            return 1
        return 2 if any(factor.degrees()[i] == 1 for i in unknowns) else 3

    def _branch(
        self, cases: list[Polynomial], equations: list[Polynomial], nonzero: list[Polynomial], trail: Trail
    ) -> Iterator[Branch]:
        for n, case in enumerate(cases):
            rest = [e for e in equations if not (e % case).is_zero()]
            yield from self.solve([case, *rest], nonzero + cases[:n], trail)

    def _eliminate(
        self, equation: Polynomial, equations: list[Polynomial], nonzero: list[Polynomial], trail: Trail
    ) -> Iterator[Branch]:
        """No unknown has a constant coefficient: divide by one that has not, or else take a resultant."""
        unknowns = self.unknowns_in(equation)
        rest = [e for e in equations if not (e % equation).is_zero()]
        if linear := [i for i in unknowns if equation.degrees()[i] == 1]:
            index = min(linear, key=lambda i: len(equation.derivative(i)))
            offset, slope = coefficients(equation, index)
            yield from self.solve(*_assign(equation, index, rest, nonzero + [f for f, _ in factors(slope)], trail))
            yield from self.solve([slope, offset, *rest], nonzero, trail)
            return
        if len(unknowns) > 1:
            for other in rest[:_CANDIDATES]:
                if set(self.unknowns_in(other)) <= set(unknowns):
                    spend(len(equation) * len(other) * int(equation.total_degree() * other.total_degree()) / 4)
                    resultant = equation.resultant(other, unknowns[0])
                    cases = [] if resultant.is_zero() else [f for f, _ in factors(resultant) if self.unknowns_in(f)]
                    if not resultant.is_zero() and not any(case in equations for case in cases):
                        yield from self._branch(cases, [equation, *rest], nonzero, trail)
                        return
        yield Branch(_resolve(trail), [equation, *rest])


def _assign(
    equation: Polynomial, index: int, equations: list[Polynomial], nonzero: list[Polynomial], trail: Trail
) -> tuple[list[Polynomial], list[Polynomial], Trail]:
    offset, slope = coefficients(equation, index)
    value = Fraction(-offset, slope)
    equations, nonzero = ([_replace(e, index, value) for e in group] for group in (equations, nonzero))
    return equations, [e for e in nonzero if e.is_zero() or not e.is_constant()], (*trail, (index, value))


def _resolve(trail: Trail) -> dict[int, Fraction]:
    values: dict[int, Fraction] = {}
    for index, value in reversed(trail):
        values[index] = evaluate(value.num, values) / evaluate(value.den, values)
    return values


def solve_system(
    equations: Sequence[Expr],
    unknowns: Sequence[Symbol],
    variables: Sequence[Symbol] = (),
    nonzero: Sequence[Expr] = (),
) -> Iterator[dict[Symbol, Expr]]:
    """Values of the unknowns for which the equations hold identically in the variables. Some may be left free."""
    equations = [e for e in equations if e != 0]
    field = Field([*equations, *unknowns, *nonzero])
    index_of = {u: field.generators.index(u) for u in unknowns}
    inside = field.indices(*variables)
    system = [c for e in equations for c in split_terms(field(e).num, inside).values()]
    if set(field.indices(*unknowns)).difference(index_of.values()).isdisjoint(i for c in system for i in present(c)):
        guards = [f for e in nonzero for f, _ in factors(field(e).num)]
        branches = solve_polynomials(system, list(index_of.values()), guards)
    else:
        branches = iter([Branch({}, system)])
    for branch in branches:
        values = {
            u: field.expression(field.simplest(branch.values[i])) for u, i in index_of.items() if i in branch.values
        }
        if any(is_zero(substitute(e, values)) for e in nonzero):
            continue
        if not branch.leftover:
            yield values
            continue
        leftover = sorted(branch.leftover, key=len) if not branch.values else branch.leftover
        yield from _by_isolation([field.expanded(e) for e in leftover], unknowns, nonzero, values)


def _by_isolation(
    equations: list[Expr], unknowns: Sequence[Symbol], nonzero: Sequence[Expr], known: dict[Symbol, Expr]
) -> Iterator[dict[Symbol, Expr]]:
    """Solve one equation with radicals or inverse functions, and go on with the others."""
    if any(not mentions(e, *unknowns) and not is_zero(e) for e in equations):
        return
    choices = ((u, roots) for e in equations for u in unknowns if mentions(e, u) and (roots := isolate(e, u)))
    unknown, roots = next(choices, (None, ()))
    for value in roots:
        table, later = {unknown: value}, []
        with allowance():
            rest = [normal(e) for e in (substitute(e, table) for e in equations) if not is_zero(e)]
            guards = [substitute(substitute(e, known), table) for e in nonzero]
            for more in solve_system(rest, [u for u in unknowns if u != unknown], (), guards):
                solved = {u: substitute(v, table) for u, v in known.items()} | table
                later.append({u: normal(substitute(v, more)) for u, v in solved.items()} | more)
        yield from later
