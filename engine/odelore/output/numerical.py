"""A particular solution as a function of floating-point numbers, whether it is explicit, implicit or parametric."""

from __future__ import annotations

import importlib
import math
from collections.abc import Callable, Mapping
from typing import Any

import flint
import sympy as sp
from sympy import Expr

from odelore.algebra.calculus import diff
from odelore.algebra.nodes import Primitive, calls_of, symbols_of
from odelore.errors import InputError
from odelore.model.curves import Implicit
from odelore.model.equation import Equation
from odelore.model.result import ResultData
from odelore.notation.conditions import read_conditions
from odelore.notation.jet import PARAMETER, X, Y, jet
from odelore.notation.reader import read_equation
from odelore.verifier.floats import number, real
from odelore.verifier.line import Line
from odelore.verifier.march import integrate

_MOST_STEPS = 20_000


class NumericalSolution:
    """Call it with a number, or with a NumPy array. Outside the solution's domain it gives nan."""

    def __init__(self, result: ResultData, parameters: Mapping[Any, float], index: int) -> None:
        reading = read_equation(result.equation, result.func)
        self._names, self._equation = reading.names, Equation(reading.lhs - reading.rhs)
        self._given = {str(name): float(value) for name, value in parameters.items()}
        answer = self._applicable(result)
        if not 0 <= index < len(answer.particular_solutions):
            raise InputError(f"there are {len(answer.particular_solutions)} particular solutions, and index is {index}")
        solution = answer.particular_solutions[index]
        self._domain = self._names.internal(answer.domains[index]) if answer.domains else sp.true
        self._sides = [
            tuple(map(self._names.internal, e.args)) for e in (solution if type(solution) is tuple else [solution])
        ]
        parts = [side for pair in self._sides for side in pair]
        if any(map(calls_of, parts)):
            raise InputError("a solution with an arbitrary function has no numerical value")
        self._height: Callable[[float], float] = self._explicit
        if len(self._sides) == 2:
            self._height = self._parametric
        elif self._sides[0][0] != Y or Y in symbols_of(self._sides[0][1]):
            conditions = read_conditions(result.ics, self._names)
            self._start = {X: conditions[0].terms[0].point} | {jet(c.terms[0].order): c.value for c in conditions}
            self._height, parts = self._implicit, [*parts, self._equation.written, *self._start.values()]
        self._line = self._line_for(*parts, self._domain)

    def _line_for(self, *expressions: Any) -> Line:
        symbols = {s for e in expressions for s in symbols_of(e) if not s.name.startswith("$")}
        if missing := sorted(s.name for s in symbols if s.name not in self._given):
            raise InputError(f"give a value to each parameter and constant; missing: {', '.join(missing)}")
        return Line({s: self._given[s.name] for s in symbols})

    def _applicable(self, result: ResultData) -> Any:
        """The special case that holds at these parameters, or else the generic answer."""

        def holds(relation: Any) -> bool:
            return self._line_for(inner := self._names.internal(relation)).holds(inner)

        for case in result.special_cases:
            indexed = any(s.name == "_n" for relation in case.when for s in relation.free_symbols)
            if indexed and "_n" in self._given:  # the eigenvalue follows from the index
                return case
            if not indexed and all(map(holds, case.when)):
                return case
        if failing := [relation for relation in result.assumptions if not holds(relation)]:
            raise InputError(f"the solution assumes {failing[0]}, which these parameters do not meet")
        return result

    def __call__(self, x: Any) -> Any:
        if not isinstance(x, int | float):
            return importlib.import_module("numpy").vectorize(lambda each: self(float(each)), otypes=[float])(x)[()]
        y = self._height(float(x))
        bounds = (bound for bound in sp.And.make_args(self._domain) if symbols_of(bound).isdisjoint(map(jet, (1, 2))))
        return y if all(map(self._line.at({X: x, Y: y}).holds, bounds)) else math.nan

    def _value(self, e: Expr, place: dict[Expr, float]) -> float:
        for bits in (100, 400, 3000):
            with flint.ctx.workprec(bits):
                value = self._line.at(place)(e)
                if value.rel_accuracy_bits() > 50 or (value.is_finite() and e.has(Primitive)) or value.rad() < 1e-300:
                    break
        return real(number(value))

    def _explicit(self, x: float) -> float:
        y = self._value(self._sides[0][1], {X: x})
        if not math.isnan(y):
            return y
        step = 1e-13 * abs(x) or 1e-30  # sin(x)/x has a value at zero
        before, after = (self._value(self._sides[0][1], {X: x + side * step}) for side in (-1, 1))
        return after if abs(after - before) < 1e-9 * (1 + abs(after)) and abs(after) < 1e20 else math.nan

    def _parametric(self, x: float) -> float:
        """x grows with the parameter."""
        (_, along), (_, height) = self._sides
        low, high = -1e6, 1e6
        for _ in range(90):
            middle = (low + high) / 2
            low, high = (middle, high) if self._value(along, {PARAMETER: middle}) < x else (low, middle)
        return self._value(height, {PARAMETER: low})

    def _implicit(self, x: float) -> float:
        """The equation is integrated to find the branch, and Newton's method then settles on the curve."""
        curve, equation = Implicit(*self._sides[0]), self._equation
        top = curve.derivatives(equation.order)[-1] if equation.rhs is None else equation.rhs
        slope = self._line.floats.function(top, equation.variables)
        start, *state = (self._value(self._start[v], {}) for v in equation.variables)
        if x == start:
            return state[0]
        found = integrate(lambda at, s: [*s[1:], real(slope((at, *s)))], start, state, x, 1e-12, _MOST_STEPS)
        if found is None:
            return math.nan
        place = {X: x, Y: found[0]}
        correction = self._value(curve.gap, place) / (self._value(diff(curve.gap, Y), place) or math.nan)
        return found[0] - correction if 1e-9 < abs(correction) / (1 + abs(found[0])) < 1e-4 else found[0]
