"""The phase line of y' = Φ(y) and the phase portrait of y'' = Φ(y, y'), with equilibria and separatrices."""

from __future__ import annotations

import contextlib
from typing import Any

import numpy as np
from sympy import Expr

from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.notation.jet import P, Y
from odelore.output.plots.flow import Equilibrium, Span, evaluate, trajectory

CHOSEN = "C3"
_MARKERS: dict[str, dict[str, Any]] = {
    "stable": {"marker": "o", "markerfacecolor": "black"},
    "unstable": {"marker": "o", "markerfacecolor": "white"},
    "half-stable": {"marker": "o", "fillstyle": "left", "markerfacecoloralt": "white"},
    "centre": {"marker": "o", "markerfacecolor": "C2"},
    "saddle": {"marker": "X", "markerfacecolor": "black"},
    "degenerate": {"marker": "s", "markerfacecolor": "0.7"},
}


def _mark(axes: Any, kinds: dict[float, str]) -> None:
    for kind in dict.fromkeys(kinds.values()):
        heights = [y for y in kinds if kinds[y] == kind]
        axes.plot(heights, np.zeros(len(heights)), "k", linestyle="", ms=8, zorder=5, label=kind, **_MARKERS[kind])
    if kinds:
        axes.legend(loc="upper right", fontsize="small", framealpha=0.95)


def phase_line(axes: Any, equation: Equation, equilibria: list[Equilibrium], heights: Span) -> None:
    grid, step = np.linspace(*heights, 400, retstep=True)
    slopes = np.ma.masked_invalid(evaluate(equation.phi, {Y: grid}) + 0 * grid)
    axes.axhline(0, color="0.7", linewidth=1)
    axes.plot(grid, slopes)
    for n in range(25, 400, 50):
        if slopes[n]:
            axes.plot(grid[n], 0, marker=">" if slopes[n] > 0 else "<", color="0.55", ms=5)
    kinds = {}
    for y, _, _ in equilibria:
        below, above = evaluate(equation.phi, {Y: np.array([y - step / 10, y + step / 10])})
        towards = [bool(rate > 0) for rate in (below, -above) if np.isfinite(rate)]
        kinds[y] = "stable" if all(towards) else "half-stable" if any(towards) else "unstable"
    _mark(axes, kinds)
    if slopes.count() and (reach := 3 * np.percentile(np.abs(slopes.compressed()), 60)):
        axes.set_ylim(max(axes.get_ylim()[0], -reach), min(axes.get_ylim()[1], reach))
    axes.set_xlim(heights)


def _kind(point: Equilibrium) -> str:
    """By the linearised equation."""
    if not np.isfinite(point).all() or point.stiffness == 0:
        return "degenerate"
    if point.stiffness > 0:
        return "saddle"
    return "centre" if point.damping == 0 else "stable" if point.damping < 0 else "unstable"


def _separatrices(equation: Equation, saddle: Equilibrium, width: float) -> list[Any]:
    """Along each eigenvector: forwards where it repels, and backwards where it attracts."""
    curves = []
    for rate in np.roots([1, -saddle.damping, -saddle.stiffness]).real:
        for side in (1e-5 * width, -1e-5 * width):
            curves.append(trajectory(equation, 0, [saddle.height + side, side * rate], (0, 26 / rate)))
    return curves


def phase_portrait(
    axes: Any,
    equation: Equation,
    equilibria: list[Equilibrium],
    heights: Span,
    integrals: list[Expr],
    chosen: list[Any],
) -> None:
    width = heights[1] - heights[0]
    separatrices = [
        c for point in equilibria if _kind(point) == "saddle" for c in _separatrices(equation, point, width)
    ]
    reach = _speed(equilibria, heights, [*(c for c in separatrices if c[0].max() > 0), *chosen])  # those that leave
    y, p = np.meshgrid(np.linspace(*heights, 200), np.linspace(-reach, reach, 200))
    acceleration = np.ma.masked_invalid(evaluate(equation.phi, {Y: y, P: p}) + 0 * y)
    axes.streamplot(y, p, p, acceleration, color="0.8", linewidth=0.7, density=1.0)
    for integral in integrals[:1]:
        with contextlib.suppress(InputError):  # it may hold an unevaluated integral
            values = np.ma.masked_invalid(np.real(evaluate(integral, {Y: y, P: p})))
            levels = np.unique(np.percentile(values.compressed(), np.linspace(2, 95, 10))) if values.count() else []
            if len(levels) > 1:
                axes.contour(y, p, values, levels=levels, colors="C0", linewidths=0.8, linestyles="solid")
    for n, curve in enumerate(separatrices):
        axes.plot(curve[1], curve[2], color="C1", linewidth=1.6, label=None if n else "separatrix")
    for curve in chosen:
        axes.plot(curve[1], curve[2], color=CHOSEN, linewidth=2)
    _mark(axes, {point.height: _kind(point) for point in equilibria})
    axes.set(xlim=heights, ylim=(-reach, reach))


def _speed(equilibria: list[Equilibrium], heights: Span, curves: list[Any]) -> float:
    """The largest y' to show: that of the curves between the equilibria, or else of small motions."""
    half = (heights[1] - heights[0]) / 2
    frequencies = [np.sqrt(abs(point.stiffness)) for point in equilibria if _kind(point) != "degenerate"]
    natural = half * max(frequencies, default=1)
    inside = [np.abs(c[2][np.abs(c[1] - np.mean(heights)) < 0.6 * half]) for c in curves]
    fastest = max((speeds.max() for speeds in inside if speeds.size), default=0)
    return float(min(1.6 * fastest, 10 * natural) or natural)
