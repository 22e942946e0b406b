"""Values on the real line: definite integrals have their true values, and a function may be given piece by piece."""

from __future__ import annotations

import cmath
from collections.abc import Mapping
from typing import Any

import flint
import sympy as sp
from flint import acb, arb
from sympy import Expr, S

from odelore.algebra.nodes import Primitive, ordered, symbols_of
from odelore.algebra.values import Evaluator
from odelore.verifier.floats import TOLERANCE, Floats, number
from odelore.verifier.probe import Probe


class Line(Probe):
    """The parameters have the given values. `moved` places the variables."""

    def __init__(self, parameters: Mapping[Expr, float]) -> None:
        super().__init__(1, {symbol: acb(value) for symbol, value in parameters.items()})
        self.parameters, self._given = parameters, dict(self.fixed)
        self._constants: dict[tuple[Expr, int], acb] = {}  # shared by all that are moved from this one
        self.floats = Floats(self.moved({}))
        self.floats.constants.floats = self.floats  # type: ignore[attr-defined]

    def at(self, variables: Mapping[Expr, float]) -> Line:
        return self.moved({symbol: acb(value) for symbol, value in variables.items()})

    def compute(self, e: Expr) -> acb:
        if not e.args or not all(self.fixed.get(s) is self._given.get(s, e) for s in symbols_of(e)):
            return self._compute(e)
        if (key := (e, flint.ctx.prec)) not in self._constants:
            self._constants[key] = self._compute(e)
        return self._constants[key]

    def _compute(self, e: Expr) -> acb:
        if isinstance(e, sp.Piecewise):
            return next((self.value(piece) for piece, where in e.args if self.holds(where)), acb("nan"))
        if isinstance(e, sp.Abs | sp.sign | sp.Heaviside | sp.floor):
            return super().compute(e)
        return Evaluator.compute(self, e)

    def integral(self, e: Primitive) -> acb:
        if len(e.args) < 4:
            return acb("nan")
        variables = tuple(ordered(symbols_of(e) - self.parameters.keys()))
        value, magnitude = self.floats.integral(e, variables, [number(self.value(v)) for v in variables])
        if not cmath.isfinite(value):
            return acb("nan")
        error = arb(0, 20 * TOLERANCE * magnitude)
        return acb(value) + acb(error, error if isinstance(value, complex) else 0)

    def holds(self, condition: Any) -> bool:
        """Whether a relation, or a combination of them, is true here."""
        if condition in (S.true, S.false):
            return bool(condition)
        if isinstance(condition, sp.And | sp.Or):
            return (all if isinstance(condition, sp.And) else any)(map(self.holds, condition.args))
        left, right = self.value(condition.lhs), self.value(condition.rhs)
        gap = left - right
        if condition.rel_op in ("==", "!="):
            return bool(abs(gap) < 1e-12 * (abs(left) + abs(right) + 1)) == (condition.rel_op == "==")
        if not (gap.is_finite() and gap.imag.contains(0)):
            return False
        return "=" in condition.rel_op if gap.contains(0) else bool(gap.real < 0) == ("<" in condition.rel_op)
