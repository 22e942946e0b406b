"""An equation with numbers for its parameters: its trajectories, and its equilibria if it is autonomous."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy import integrate, optimize
from sympy import Expr, S

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff
from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import is_undefined, substitute
from odelore.algebra.structure import factors_in
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.notation.jet import P, X, Y

Span = tuple[float, float]
_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    **{head: known.on_arrays for head, known in KNOWN.items()},
    sp.Pow: np.power,
    sp.Add: lambda *terms: sum(terms),
    sp.Mul: lambda *factors: functools.reduce(operator.mul, factors),
}
_ESCAPE = 1e12
_MOST_EVALUATIONS = 9000
_MOST_EQUILIBRIA = 9
_MAGNITUDES = np.geomspace(1e-12, 1e12, 6000)


class Equilibrium(NamedTuple):
    """y = height, where Φ changes at these rates with y and with y'."""

    height: float
    stiffness: float
    damping: float


def evaluate(e: Expr, values: Mapping[Expr, Any]) -> Any:
    """A walk over the tree, since `lambdify` would run generated code."""
    if e in values:
        return values[e]
    if e.is_number and e.is_real:
        return np.float64(e)
    if e.func not in _FUNCTIONS:
        raise InputError(f"cannot plot an expression that holds {type(e).__name__}")
    return _FUNCTIONS[e.func](*(evaluate(arg, values) for arg in e.args))


def rates(equation: Equation, x: Any, state: Any) -> Any:
    top = evaluate(equation.phi, dict(zip(equation.variables, (np.float64(x), *state), strict=True)))
    return np.array([*state[1:], top + 0 * state[0]])


def trajectory(equation: Equation, start: float, state: Sequence[float], span: Span) -> Any:
    """Rows x, y, y', ... from `start` to both ends of the span, or until the solution escapes."""
    halves, slope = [], functools.partial(rates, equation)
    for end in span:
        rows, first = [[start, *state]], np.array(state, dtype=float)
        # At a singular point such as Lane and Emden's x = 0, the error of starting just beside it dies away.
        beside = start if np.isfinite(slope(start, first)).all() else start + 1e-7 * (end - start)
        if end != start and np.isfinite(slope(beside, first)).all():
            tolerance, longest = 1e-9 * (np.abs(first).max() or 1), abs(span[1] - span[0]) / 300
            solver = integrate.RK45(slope, beside, first, end, rtol=1e-7, atol=tolerance, max_step=longest)
            while solver.status == "running" and solver.nfev < _MOST_EVALUATIONS and np.abs(solver.y).max() < _ESCAPE:
                solver.step()
                rows.append([solver.t, *solver.y])
        halves.append(rows)
    return np.array(halves[0][::-1] + halves[1][1:]).T


def equilibria(equation: Equation, near: float) -> list[Equilibrium]:
    """The zeros of Φ(y, 0); of very many, those that are nearest."""
    heights: list[float] = []
    with allowance():
        at_rest = substitute(equation.phi, {P: S.Zero})
        if not is_undefined(at_rest):  # each factor changes sign, even at a double zero
            heights = [y for factor in factors_in(at_rest, Y) for y in _zeros(factor)]
    heights = sorted({float(f"{y:.10g}") for y in heights}, key=lambda y: abs(y - near))
    found = []
    for y in sorted(heights[:_MOST_EQUILIBRIA]):
        place = {X: np.float64(0), Y: np.float64(y), P: np.float64(0)}
        if np.isfinite(evaluate(equation.phi, place)):
            found.append(Equilibrium(y, *(float(evaluate(diff(equation.phi, v), place)) for v in (Y, P))))
    return found


def _zeros(e: Expr) -> list[float]:
    def value(y: Any) -> Any:
        return np.real(evaluate(e, {Y: np.float64(y)}))

    grid = np.concatenate([-_MAGNITUDES[::-1], [0.0], _MAGNITUDES])
    values = value(grid)
    found = [0.0] if value(0.0) == 0 else []
    crossings = np.flatnonzero((values[:-1] * values[1:] < 0) | ((values[:-1] == 0) & (np.roll(values, 1)[:-1] != 0)))
    for n in sorted(crossings, key=lambda n: abs(grid[n]))[: 4 * _MOST_EQUILIBRIA]:
        if values[n + 1] != 0 and np.isfinite(values[n : n + 2]).all():
            y = optimize.brentq(value, grid[n], grid[n + 1], xtol=1e-300, disp=False)
            if abs(value(y)) <= 1e-6 * np.abs(values[n : n + 2]).max():  # and not a pole or a jump
                found.append(y)
    return found
