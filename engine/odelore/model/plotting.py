"""Pictures of a result: solution curves by numerical integration, and level curves of its first integral."""

from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy import Expr

from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import calls_of, mentions, ordered, substitute, symbols_of
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.notation.conditions import read_conditions
from odelore.notation.jet import P, X, Y
from odelore.notation.printing import plain
from odelore.notation.reader import read_equation, read_expression

try:
    import numpy as np
    from matplotlib.figure import Figure
    from scipy import integrate
except ImportError:
    raise InputError(
        "plotting needs matplotlib and SciPy: install odelore with its extra, as in pip install '.[plot]'"
    ) from None

if TYPE_CHECKING:
    from odelore.model.result import Result

_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    **{head: known.on_arrays for head, known in KNOWN.items()},
    sp.Pow: np.power,
    sp.Add: lambda *terms: sum(terms),
    sp.Mul: lambda *factors: functools.reduce(operator.mul, factors),
}
_ESCAPE = 1e9
_TAME = 20.0
_MOST_EVALUATIONS = 6000
_REACH = 4.0  # of the phase portrait, unless the highlighted curve goes further


def _evaluate(e: Expr, values: Mapping[Expr, Any]) -> Any:
    """A walk over the tree, since `lambdify` would run generated code."""
    if e in values:
        return values[e]
    if e.is_number and e.is_real:
        return np.float64(e)
    if e.func not in _FUNCTIONS:
        raise InputError(f"cannot plot an expression that holds {type(e).__name__}")
    return _FUNCTIONS[e.func](*(_evaluate(arg, values) for arg in e.args))


def _trajectory(equation: Equation, start: float, state: Sequence[float], span: tuple[float, float]) -> Any:
    """Rows x, y, y', ... from `start` to both ends of the span, or until the solution escapes."""

    def rates(x: float, jet: Any) -> Any:
        return [*jet[1:], _evaluate(equation.phi, dict(zip(equation.variables, (np.float64(x), *jet), strict=True)))]

    halves = []
    for end in span:
        rows = [[start, *state]]
        if np.all(np.isfinite(rates(start, np.array(state, dtype=float)))) and end != start:
            solver = integrate.RK45(rates, start, state, end, rtol=1e-7, atol=1e-9, max_step=(span[1] - span[0]) / 300)
            while solver.status == "running" and solver.nfev < _MOST_EVALUATIONS and np.all(np.abs(solver.y) < _ESCAPE):
                solver.step()
                rows.append([solver.t, *solver.y])
        halves.append(rows)
    return np.array(halves[0][::-1] + halves[1][1:]).T


def figure(result: Result, parameters: Mapping[Any, float], span: tuple[float, float] | None) -> Any:
    reading = read_equation(result.equation, result.func)
    given = {str(name): sp.Rational(str(float(value))) for name, value in parameters.items()}
    conditions = read_conditions(result.ics, reading.names)
    parts = [reading.lhs - reading.rhs, *(part for c in conditions for part in c.parts)]
    symbols = ordered({s for part in parts for s in symbols_of(part) if not s.name.startswith("$")})
    if unknown := sorted(given.keys() - {s.name for s in symbols}):
        raise InputError(f"the equation has no parameter {unknown[0]}")
    if missing := [s.name for s in symbols if s.name not in given]:
        raise InputError(f"give a value to each parameter, as in --set {missing[0]}=1; missing: {', '.join(missing)}")
    table = {s: given[s.name] for s in symbols}
    if calls_of(parts[0]) or not (branches := Equation(substitute(parts[0], table)).branches):
        raise InputError(
            "only an equation without arbitrary functions, solvable for its highest derivative, can be plotted"
        )
    equation = branches[0]
    simple = (c.map(lambda e: substitute(e, table)) for c in conditions if len(c.terms) == 1 and c.value is not None)
    initial = {c.terms[0].order: (float(c.terms[0].point), float(c.value or 0)) for c in simple}
    if sorted(initial) != list(range(equation.order)) or len({point for point, _ in initial.values()}) > 1:
        initial = {}
    integrals = [substitute(read_expression(value, reading.names), table) for value in result.first_integrals]
    with np.errstate(all="ignore"):
        return _draw(result, equation, initial, [value for value in integrals if not mentions(value, X)], span)


def _draw(
    result: Result,
    equation: Equation,
    initial: dict[int, tuple[float, float]],
    integrals: list[Expr],
    span: tuple[float, float] | None,
) -> Any:
    assert result.func is not None
    autonomous = not mentions(equation.phi, X) and equation.order <= 2
    probe = dict.fromkeys(equation.variables, np.float64(0.7)) | {X: np.float64(0)}
    start = (
        initial[0][0] if initial else span[0] if span else 0.0 if np.isfinite(_evaluate(equation.phi, probe)) else 1.0
    )
    span = span or (start, start + 10)
    if not span[0] < span[1]:
        raise InputError("the span must run from a smaller to a larger value")
    start = min(max(start, span[0]), span[1]) if not initial else start
    heights = (-2.5, -1.5, -0.5, 0.5, 1.5, 2.5)
    states = [[y, *[0.0] * (equation.order - 1)] for y in heights]
    curves = [_trajectory(equation, start, state, span) for state in states]
    chosen = [_trajectory(equation, start, [initial[k][1] for k in sorted(initial)], span)] if initial else []
    picture = Figure(figsize=(11 if autonomous else 6.5, 4.5), layout="constrained")
    name, variable = result.func.name, str(result.func.args[0])
    picture.suptitle(plain(result.equation, result.func), parse_math=False, wrap=True)
    axes = picture.subplots(1, 1 + autonomous, squeeze=False)[0]
    for curve in curves:
        axes[0].plot(curve[0], curve[1], **({"color": "0.8", "linewidth": 1} if chosen else {}))
    for curve in chosen:
        axes[0].plot(curve[0], curve[1], color="C3", linewidth=2, label="with the conditions")
        axes[0].legend(loc="upper right")
    # A curve that escapes must not flatten the others.
    tame = [curve[1] for curve in curves if np.abs(curve[1]).max() < _TAME]
    shown = np.clip(np.concatenate([heights, *tame, *(curve[1] for curve in chosen)]), *_bounds(chosen))
    low, high = shown.min(), shown.max()
    axes[0].set(xlim=span, ylim=(low - 0.15 * (high - low) - 0.1, high + 0.15 * (high - low) + 0.1))
    _label(axes[0], variable, name, "Solution curves")
    if autonomous:
        _label(axes[1], name, f"{name}'", _phase_portrait(axes[1], equation, integrals, chosen))
    return picture


def _bounds(chosen: list[Any]) -> tuple[float, float]:
    reach = max([_TAME, *(2 * np.median(np.abs(curve[1])) for curve in chosen)])
    return -reach, reach


def _label(axes: Any, horizontal: str, vertical: str, title: str) -> None:
    for setter, text in ((axes.set_xlabel, horizontal), (axes.set_ylabel, vertical), (axes.set_title, title)):
        setter(text, parse_math=False)


def _phase_portrait(axes: Any, equation: Equation, integrals: list[Expr], chosen: list[Any]) -> str:
    reach = min(max([_REACH, *(1.2 * np.abs(curve[1:]).max() for curve in chosen)]), 10 * _REACH)
    grid = np.linspace(-reach, reach, 200)
    if equation.order == 1:
        axes.axhline(0, color="0.7", linewidth=1)
        axes.plot(grid, _evaluate(equation.phi, {Y: grid}) + 0 * grid)
        axes.set_ylim(-reach, reach)
        return "Phase line"
    y, p = np.meshgrid(grid, grid)
    acceleration = np.ma.masked_invalid(_evaluate(equation.phi, {Y: y, P: p}) + 0 * y)
    axes.streamplot(y, p, p, acceleration, color="0.78", linewidth=0.7, density=1.1)
    title = "Phase portrait"
    for value in itertools.islice((v for v in integrals if all(k.func in _FUNCTIONS for k in v.atoms(sp.Function))), 1):
        if not value.atoms(sp.Symbol) - {Y, P}:
            heights = np.ma.masked_invalid(_evaluate(value, {Y: y, P: p}))
            levels = np.unique(np.percentile(heights.compressed(), np.linspace(2, 95, 14))) if heights.count() else []
            if len(levels) > 1:
                axes.contour(y, p, heights, levels=levels, colors="C0", linewidths=1, linestyles="solid")
                title += ", with level curves of the first integral"
    for curve in chosen:
        axes.plot(curve[1], curve[2], color="C3", linewidth=2)
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach))
    return title
