"""Where an expression shows itself: on each side of every switch, and where a steep function's argument is small.

Near the origin, Heaviside(x - 10) is zero and exp(-(x - 14)^2) is 1e-80. Both have a landmark, at 10 and at 14.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator

import sympy as sp
from flint import acb
from sympy import Expr, Symbol

from odelore.algebra.functions import HYPERBOLIC, PIECEWISE
from odelore.algebra.nodes import ordered, symbols_of
from odelore.algebra.values import Evaluator

_GRID = sorted([0.0, *(side * 1.07e-2 * 1.9**n for n in range(36) for side in (1, -1))])
_MOST = 4  # for one argument, which may be periodic


def steepness(kernel: Expr, at: Evaluator) -> float:
    """The s for which a part of this function's value is about exp(-s) times the rest."""
    if isinstance(kernel, (sp.exp, *HYPERBOLIC)):
        size = abs(float(at.value(kernel.args[0]).real)) * (1 if isinstance(kernel, sp.exp) else 2)
    elif isinstance(kernel, sp.erf | sp.erfc):
        size = abs(float((at.value(kernel.args[0]) ** 2).real))
    elif kernel.is_Pow and not kernel.exp.is_Rational:
        size = abs(float((at.value(kernel.exp) * at.value(kernel.base).log()).real))
    else:
        return 0
    return 0 if math.isnan(size) else size


def landmarks(kernels: Iterable[Expr], at: Evaluator) -> dict[Symbol, list[float]]:
    """For switches and steep functions: values of one symbol each, at which the argument is zero or least."""
    found: dict[Symbol, set[float]] = {}
    for kernel in ordered(kernels):
        argument = kernel.exp if kernel.is_Pow else kernel.args[0]
        for symbol in sorted(symbols_of(argument), key=lambda s: (not s.name.startswith(("$x", "$y")), s.name)):
            if places := _low_places(_height(argument, symbol, at), isinstance(kernel, PIECEWISE)):
                found.setdefault(symbol, set()).update(places)
                break
    return {symbol: sorted(places) for symbol, places in found.items()}


def around(places: list[float], share: float) -> Iterator[float]:
    """A value before, between and after the landmarks, at this share of a unit step or of the gap."""
    yield places[0] - share
    for a, b in itertools.pairwise(places):
        if b - a > 1e-9 * (1 + abs(a)):
            yield a + share * min(1, b - a)
    yield places[-1] + share


def _height(argument: Expr, symbol: Symbol, at: Evaluator) -> Callable[[float], float]:
    def height(place: float) -> float:
        value = at.moved({symbol: acb(place)}).value(argument)
        return float(value.real) if value.imag.contains(0) else math.nan

    return height


def _low_places(height: Callable[[float], float], crossings_only: bool) -> list[float]:
    values = list(map(height, _GRID))
    places = []
    for n in sorted(range(1, len(_GRID) - 1), key=lambda n: abs(_GRID[n])):
        before, here, after = values[n - 1 : n + 2]
        if here == 0 or here * after < 0:
            places.append(_GRID[n] if here == 0 else _crossing(height, _GRID[n], _GRID[n + 1]))
        elif before * here > 0 and abs(here) < min(abs(before), abs(after)):
            lowest = _lowest(height, _GRID[n - 1], _GRID[n + 1], math.copysign(1, here))
            if height(lowest) * here < 0:
                places += [_crossing(height, _GRID[n - 1], lowest), _crossing(height, lowest, _GRID[n + 1])]
            elif not crossings_only:
                places.append(lowest)
        if len(places) >= _MOST:
            break
    return places


def _crossing(height: Callable[[float], float], a: float, b: float) -> float:
    negative = height(a) < 0
    for _ in range(40):
        middle = (a + b) / 2
        a, b = (middle, b) if (height(middle) < 0) == negative else (a, middle)
    return (a + b) / 2


def _lowest(height: Callable[[float], float], a: float, b: float, side: float) -> float:
    for _ in range(36):
        middle, step = (a + b) / 2, (b - a) / 100
        a, b = (a, middle + step) if side * height(middle - step) < side * height(middle + step) else (middle - step, b)
    return (a + b) / 2
