"""The figure of a result: what to draw, over which ranges, and with which titles."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp
from matplotlib.figure import Figure

from odelore.algebra.nodes import calls_of, mentions, ordered, substitute, symbols_of
from odelore.algebra.switches import impulses
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.model.result import ResultData
from odelore.notation.conditions import read_conditions
from odelore.notation.jet import X
from odelore.notation.printing import in_greek, plain
from odelore.notation.reader import read_equation, read_expression
from odelore.output.plots import curves, flow
from odelore.output.plots.curves import Drawn
from odelore.output.plots.flow import Span
from odelore.output.plots.phase import CHOSEN, phase_line, phase_portrait

_TAME = 20.0  # times the typical height; a curve that goes further must not flatten the others


def figure(result: ResultData, parameters: Mapping[Any, float], span: Span | None) -> Any:
    if span is not None and not span[0] < span[1]:
        raise InputError("the span must run from a smaller to a larger value")
    plot = _Plot(result, {str(name): float(value) for name, value in parameters.items()}, span)
    with np.errstate(all="ignore"):
        if plot.eigenvalue is not None:
            return plot.of_modes()
        if plot.conditions and (plot.initial is None or impulses(plot.written)):
            return plot.of_solutions()
        return plot.of_flow()


class _Plot:
    def __init__(self, result: ResultData, given: dict[str, float], span: Span | None) -> None:
        self.result, self.given, self.span = result, given, span
        self.reading = reading = read_equation(result.equation, result.func)
        conditions = read_conditions(result.ics, reading.names)
        parts = [reading.lhs - reading.rhs, *(part for c in conditions for part in c.parts)]
        symbols = ordered({s for part in parts for s in symbols_of(part) if not s.name.startswith("$")})
        if unknown := sorted(given.keys() - {s.name for s in symbols}):
            raise InputError(f"the equation has no parameter {unknown[0]}")
        self.eigenvalue = curves.eigenvalue_of(result, given)
        if missing := [s.name for s in symbols if s.name not in given and s.name != str(self.eigenvalue)]:
            raise InputError(
                f"give a value to each parameter, as in --set {missing[0]}=1; missing: {', '.join(missing)}"
            )
        self.table = {s: sp.Rational(str(given[s.name])) for s in symbols if s.name in given}
        self.written = substitute(parts[0], self.table)
        self.conditions = [c.map(lambda e: substitute(e, self.table)) for c in conditions]

    @property
    def equation(self) -> Equation:
        if calls_of(self.written) or not (branches := Equation(self.written).branches):
            raise InputError(
                "only an equation without arbitrary functions, solvable for its highest derivative, can be plotted"
            )
        return branches[0]

    @property
    def points(self) -> list[float]:
        places = {term.point for condition in self.conditions for term in condition.terms}
        if not all(place.is_number for place in places):
            raise InputError("give a value to each parameter in the points of the conditions")
        return sorted(map(float, places))

    @property
    def initial(self) -> list[float] | None:
        """y, y', ... if the conditions give them all at one point."""
        simple = {c.terms[0].order: c.value for c in self.conditions if len(c.terms) == 1 and c.value is not None}
        order = Equation(self.written).order
        if len(self.points) != 1 or not np.isfinite(self.points[0]) or not set(simple) >= set(range(order)):
            return None
        return [float(simple[k]) for k in range(order)]

    def _canvas(self, panels: int, title: str) -> tuple[Any, Any]:
        result, (name, variable) = self.result, self._labels
        picture = Figure(figsize=(11 if panels == 2 else 7, 4.5), layout="constrained")
        values = ", ".join(f"{key} = {value:g}" for key, value in self.given.items())
        heading = [plain(result.equation, result.func), ", ".join(plain(c, result.func) for c in result.ics), values]
        picture.suptitle(in_greek(";   ".join(filter(None, heading))), parse_math=False, wrap=True)
        axes = picture.subplots(1, panels, squeeze=False)[0]
        _label(axes[0], variable, name, title)
        return picture, axes

    @property
    def _labels(self) -> tuple[str, str]:
        return in_greek(self.reading.names.func.name), in_greek(self.reading.names.variable.name)

    def _span_of(self, formulas: list[curves.Formula]) -> Span:
        low, high = self.points[0], self.points[-1]
        if low == high:  # the other end is free
            low, high = (0.0, high) if high == np.inf else (low, 0.0) if low == -np.inf else (low, low + 10)
        return self.span or curves.settling_span(formulas, low, high)

    def of_modes(self) -> Any:
        picture, (axes,) = self._canvas(1, "The first modes, each scaled to height 1")
        formulas = curves.modes(self.result, self.given, self.eigenvalue)
        span = self._span_of(formulas)
        axes.axhline(0, color="0.8", linewidth=1)
        for (x, y), label in (formula.over(span) for formula in formulas):
            axes.plot(x, y / np.nanmax(np.abs(y)), label=label)
        return _finished(picture, axes, span)

    def of_solutions(self) -> Any:
        picture, (axes,) = self._canvas(1, "Solution")
        formulas = list(curves.formulas(self.result, self.given))
        span = self._span_of(formulas)
        if not formulas and impulses(self.written):
            raise InputError("an equation with an impulse is drawn from its solution, and none was found")
        ends = (self.points[0], self.points[-1])
        drawn = [f.over(span) for f in formulas] or [curves.by_collocation(self.equation, self.conditions, ends)]
        for n, (rows, label) in enumerate(drawn):
            axes.plot(rows[0], rows[1], color=f"C{n - 1}" if n else CHOSEN, linewidth=2, label=label)
        return _finished(picture, axes, span)

    def of_flow(self) -> Any:
        """Curves from several starts and, for an autonomous equation, the phase line or portrait."""
        equation, initial = self.equation, self.initial
        autonomous = not mentions(equation.phi, X) and equation.order <= 2
        equilibria = flow.equilibria(equation, initial[0] if initial else 0.0) if autonomous else []
        start = self.points[0] if initial else self.span[0] if self.span else _regular_start(equation)
        span = self.span or (start, start + _duration(equation, equilibria))
        reach = (min(span[0], start), max(span[1], start))
        chosen = [Drawn(flow.trajectory(equation, start, initial, reach), "with the conditions")] if initial else []
        heights = _heights(_in_focus(equilibria, initial[0] if initial else 0.0), [curve.rows[1] for curve in chosen])
        equilibria = [point for point in equilibria if heights[0] < point.height < heights[1]]
        starts = np.linspace(*heights, 19)[2::3] if equation.order > 1 else np.linspace(*heights, 23)[1::2]
        others = [flow.trajectory(equation, start, [y, *np.zeros(equation.order - 1)], reach) for y in starts]
        picture, axes = self._canvas(1 + autonomous, "Solution curves")
        for rows in others:
            axes[0].plot(rows[0], rows[1], **({"color": "0.82", "linewidth": 1} if chosen else {}))
        for point in equilibria:
            axes[0].axhline(point.height, color="0.4", linewidth=0.8, linestyle="--")
        for rows, label in chosen:
            axes[0].plot(rows[0], rows[1], color=CHOSEN, linewidth=2, label=label)
        axes[0].set_ylim(heights if chosen or equilibria else _with_tame(heights, others))
        if autonomous:
            name = self._labels[0]
            _label(axes[1], name, f"{name}'", "Phase line" if equation.order == 1 else "Phase portrait")
        if autonomous and equation.order == 1:
            phase_line(axes[1], equation, equilibria, heights)
        elif autonomous:
            values = (read_expression(value, self.reading.names) for value in self.result.first_integrals)
            conserved = [substitute(value, self.table) for value in values if not mentions(value, X)]
            phase_portrait(axes[1], equation, equilibria, heights, conserved, [curve.rows for curve in chosen])
        return _finished(picture, axes[0], span)


def _regular_start(equation: Equation) -> float:
    return 0.0 if np.isfinite(flow.rates(equation, 0.0, np.full(equation.order, 0.7))).all() else 1.0


def _duration(equation: Equation, equilibria: list[flow.Equilibrium]) -> float:
    """Ten times the time that motion near an equilibrium takes, or twenty for an oscillation."""
    speeds = [abs(point.stiffness) ** (1 / equation.order) for point in equilibria]
    slowest = min((speed for speed in speeds if 1e-9 < speed < np.inf), default=None)
    return 10.0 if slowest is None else float(f"{10 * equation.order / slowest:.1g}")


def _in_focus(equilibria: list[flow.Equilibrium], near: float) -> list[float]:
    """Of an endless row, the nearest one that does not repel, and its neighbours."""
    heights = [point.height for point in equilibria]
    if len(heights) <= 5:
        return heights
    middle = min(range(len(heights)), key=lambda n: (equilibria[n].stiffness > 0, abs(heights[n] - near)))
    return heights[max(middle - 1, 0) : middle + 2]


def _heights(equilibria: list[float], chosen: list[Any]) -> Span:
    """The range of y: around the equilibria, and the chosen curve until it escapes."""
    shown = list(equilibria)
    for values in chosen:
        bound = _TAME / 4 * max([*np.abs(equilibria), np.median(np.abs(values[: max(len(values) // 2, 1)]))])
        bound = bound if np.abs(values).max() > _TAME * bound / 4 > 0 else np.inf
        shown += [max(values.min(), -bound), min(values.max(), bound)]
    low, high = min(shown, default=0.0), max(shown, default=0.0)
    margin = (0.35 if equilibria else 0.15) * (high - low) or abs(high) or 3.0
    return float(low - margin), float(high + margin)


def _with_tame(heights: Span, others: list[Any]) -> Span:
    shown = np.concatenate([heights, *(rows[1] for rows in others if np.abs(rows[1]).max() < _TAME)])
    return float(shown.min() - 0.05 * np.ptp(shown)), float(shown.max() + 0.05 * np.ptp(shown))


def _label(axes: Any, horizontal: str, vertical: str, title: str) -> None:
    for setter, text in ((axes.set_xlabel, horizontal), (axes.set_ylabel, vertical), (axes.set_title, title)):
        setter(text, parse_math=False)


def _finished(picture: Any, axes: Any, span: Span) -> Any:
    axes.set_xlim(span)
    if axes.get_legend_handles_labels()[1]:
        for text in axes.legend(fontsize="small").get_texts():
            text.set(text=in_greek(text.get_text()), parse_math=False)
    return picture
