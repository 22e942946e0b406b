"""The curves that a problem's conditions single out: its solutions, or its first modes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy import integrate

from odelore.algebra.nodes import symbols_of
from odelore.algebra.solving.isolate import isolate
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.model.result import ResultData, SpecialCase
from odelore.notation.conditions import Condition
from odelore.output.answers import INDEX, is_spectrum
from odelore.output.numerical import NumericalSolution
from odelore.output.plots.flow import Span, rates

_MODES = 4
_POINTS = 300


class Drawn(NamedTuple):
    """Rows x, y and perhaps y', with words for the legend."""

    rows: Any
    label: str


@dataclass
class Formula:
    """One particular solution with values for all its symbols."""

    function: NumericalSolution
    label: str

    def over(self, span: Span) -> Drawn:
        grid = np.linspace(*span, _POINTS)
        return Drawn(np.array([grid, self.function(grid)]), self.label)


def eigenvalue_of(result: ResultData, given: Mapping[str, float]) -> Any:
    """The parameter that the conditions quantise, unless it has been given a value."""
    for case in filter(is_spectrum, result.special_cases):
        fixed = case.roots[0][0].lhs if case.roots else case.when[0].lhs
        if len(unset := [s for s in fixed.free_symbols if s.name not in given]) == 1:
            return unset[0]
    return None


def modes(result: ResultData, given: Mapping[str, float], eigenvalue: Any) -> list[Formula]:
    """The eigenfunctions of the first few eigenvalues."""
    found = []
    for case in filter(is_spectrum, result.special_cases):
        start = int(sp.Gt(INDEX, 0, evaluate=False) in case.when)
        indexed = [(case.when[0], {"_n": n}) for n in range(start, start + _MODES)]
        for rank, (relation, index) in enumerate([(root[0], {}) for root in case.roots] or indexed):
            values = {**given, **index}
            gap = relation.lhs - relation.rhs
            gap = gap.xreplace({s: sp.Rational(str(values[s.name])) for s in gap.free_symbols if s.name in values})
            gap = gap.xreplace({f: sp.Rational(str(f)) for f in gap.atoms(sp.Float)})
            if real := [float(v) for v in isolate(gap, eigenvalue) if v.is_real]:
                values[eigenvalue.name] = max(real)
                alone = replace(result, **_own(case), special_cases=(), assumptions=())
                label = f"{eigenvalue.name} = {max(real):.5g}"
                found.append((rank, max(real), _formula(alone, values, 0, label)))
    return [formula for *_, formula in sorted(found, key=lambda each: each[:2])[:_MODES]]


def _own(case: SpecialCase) -> dict[str, Any]:
    return {"particular_solutions": case.particular_solutions, "domains": case.domains}


def _formula(result: ResultData, values: Mapping[str, float], index: int, label: str) -> Formula:
    """A constant that the conditions leave free is 1."""
    answers: tuple[ResultData | SpecialCase, ...] = (result, *result.special_cases)
    used = [solution for answer in answers for solution in answer.particular_solutions]
    return Formula(NumericalSolution(result, {**values, **dict.fromkeys(_free(used, values), 1.0)}, index), label)


def _free(solutions: Iterable[Any], given: Mapping[str, float]) -> list[str]:
    names = {symbol.name for symbol in symbols_of(sp.Tuple(*solutions))}
    return sorted(name for name in names - given.keys() if re.fullmatch(r"C\d+", name))


def formulas(result: ResultData, given: Mapping[str, float]) -> Iterator[Formula]:
    for index, solution in enumerate(result.particular_solutions):
        free = _free([solution], given)
        name = "with the conditions" if len(result.particular_solutions) == 1 else f"solution {index + 1}"
        yield _formula(result, given, index, ", ".join([name, *(f"{constant} = 1" for constant in free)]))


def by_collocation(equation: Equation, conditions: list[Condition], span: Span) -> Drawn:
    """A solution of a problem between two points that has no formula."""
    terms = [term for condition in conditions for term in condition.terms]
    at_ends = all(float(term.point) in span and term.order < equation.order for term in terms)
    if len(conditions) != equation.order or not at_ends or any(c.value is None for c in conditions):
        raise InputError("no solution with these conditions was found to draw; give values at one or two finite points")

    def gaps(left: Any, right: Any) -> list[float]:
        ends = {span[0]: left, span[1]: right}
        return [
            sum(float(weight) * ends[float(point)][order] for weight, order, point in c.terms) - float(c.value or 0)
            for c in conditions
        ]

    grid, guess = np.linspace(*span, _POINTS), np.zeros((equation.order, _POINTS))
    heights = sorted((float(c.terms[0].point), float(c.value or 0)) for c in conditions if not c.terms[0].order)
    if heights:
        guess[0] = np.interp(grid, *zip(*heights, strict=True))
    run = integrate.solve_bvp(lambda x, state: rates(equation, x, state), gaps, grid, guess, tol=1e-6, max_nodes=20_000)
    if not run.success:
        raise InputError("no solution with these conditions was found, by formula or by numbers")
    return Drawn(np.array([grid, *run.sol(grid)]), "a numerical solution")


def settling_span(curves: list[Formula], low: float, high: float) -> Span:
    """With each infinite end brought in to where the curves have all but settled."""
    centre = low if np.isfinite(low) else high if np.isfinite(high) else 0.0

    def end(side: int) -> float:
        distances = np.geomspace(1e-3, 1e4, 57)
        reach = []
        for curve in curves:
            values = curve.function(centre + side * distances)
            finite = np.isfinite(values)
            if finite.any() and (change := np.abs(values[finite] - values[finite][-1])).max() > 0:
                reach.append(distances[finite][np.flatnonzero(change > 0.01 * change.max())[-1]])
        return float(centre + side * (1.5 * max(reach) if reach and max(reach) < 1e3 else 20))

    return low if np.isfinite(low) else end(-1), high if np.isfinite(high) else end(1)
