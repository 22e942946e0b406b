"""y'^2 = V(y), followed through its turning points.

The square root changes sign at each of them, so the motion is found in a variable u in which u'^2 is a polynomial:
circular and hyperbolic functions up to degree two, and elliptic ones up to four. For a'^2 = 1/a + a^2 it is a^(3/2).
Without such a variable, the answer is implicit and even about the turning points.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import flint
import sympy as sp
from flint import acb
from sympy import Add, Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import HYPERBOLIC, jacobi_am, jacobi_cn, jacobi_dn, jacobi_sn
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import Primitive, kernels_of, mentions, nesting, substitute, symbols_of
from odelore.algebra.numeric import is_zero
from odelore.algebra.structure import collect, denominator, factors_in, numerator, polynomial_coefficients, without
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.notation.jet import PARAMETER, X, Y
from odelore.problems.forms import shortest
from odelore.problems.inversion import at_point, through
from odelore.problems.nonlinear.oscillators import Motion, positive_root
from odelore.problems.statement import Guide
from odelore.verifier.floats import number, real
from odelore.verifier.line import Line

_U = Symbol("$uniform")


class Energy:
    """y'^2 = `potential`, from y = `height` and y' = `slope` at x = `start`. The slope may be unknown."""

    def __init__(self, potential: Expr, start: Expr, height: Expr, slope: Expr | None, guide: Guide) -> None:
        self.potential, self.start, self.height, self.guide = normal(potential), start, height, guide
        square = at_point(self.potential, {Y: height})
        speeds = [] if square is None else [side * positive_root(square, guide) for side in (1, -1)]
        self.slopes: list[Expr] = [slope] if slope is not None else list(dict.fromkeys(speeds))

    def explicit(self) -> list[Curve]:
        found = [y for slope in self.slopes for y in self._pendulum(slope)] or list(self._uniformised())
        return [Explicit(substitute(y, {X: X - self.start})) for y in found]

    def _uniformised(self) -> Iterator[Expr]:
        options: list[tuple[int, int, Expr, Expr, list[Expr]]] = []
        for u, y, potential in self._substitutions():
            if (terms := polynomial_coefficients(potential, _U)) and len(terms) <= 5:
                options.append((3 if len(terms) <= 3 else 4, len(options), u, y, terms))
        for _, _, u, y, terms in sorted(options)[:1]:
            if (level := at_point(u, {Y: self.height})) is None:
                continue
            rate = at_point(diff(u, Y), {Y: self.height})
            speed = positive_root(normal(Add(*(c * level**k for k, c in enumerate(terms)))), self.guide)
            speeds = [normal(rate * slope) for slope in self.slopes] if rate is not None else []
            for each in dict.fromkeys(speeds if (speeds and self.height != 0) or u == Y else [speed, -speed]):
                yield from (
                    substitute(y, {_U: motion}) for motion in Motion(terms, level, each, self.guide).solutions()
                )

    def _substitutions(self) -> Iterator[tuple[Expr, Expr, Expr]]:
        """u in terms of y, y in terms of u, and u'^2."""
        yield Y, _U, substitute(self.potential, {Y: _U})
        potential = self.potential.replace(lambda e: isinstance(e, HYPERBOLIC), lambda e: e.rewrite(sp.exp))
        if any(isinstance(k, sp.exp) and mentions(k, Y) for k in kernels_of(potential)):
            if terms := _by_rates(potential, S.One, self.height):
                for k in (-rate / j for rate in terms if rate != 0 for j in (2, 1, -1, -2)):
                    yield sp.exp(k * (Y - self.height)), self.height + sp.log(_U) / k, _in_u(terms, k, S.Zero)
            return
        poles = [line for f in factors_in(denominator(potential), Y) if (line := polynomial_coefficients(f, Y))]
        centre = normal(-poles[0][0] / poles[0][1]) if len(poles) == 1 and len(poles[0]) == 2 else S.Zero
        unit = normal(self.height - centre) or S.One
        if terms := _by_rates(substitute(potential, {Y: centre + unit * Y}) / unit**2, Y, S.One):
            for k in (normal((2 - power) / j) for power in terms if power != 2 for j in (2, 1, -1, -2)):
                yield ((Y - centre) / unit) ** k, centre + unit * _U ** (1 / k), _in_u(terms, k, S(2))

    def _pendulum(self, slope: Expr) -> list[Expr]:
        """V = a + b·cos(k·y + c), or at the energy of its equilibrium the same with cosh."""
        guide, second = self.guide, normal(diff(self.potential, Y, Y))
        waves = [k for k in kernels_of(second) if isinstance(k, sp.sin | sp.cos | sp.cosh) and mentions(k, Y)]
        if len(waves) != 1 or not (line := polynomial_coefficients(waves[0].args[0], Y)) or len(line) != 2:
            return []
        (wave,), k = waves, line[1]
        b = without(second / (wave * k**2) * (1 if isinstance(wave, sp.cosh) else -1), Y)
        if b is None or (a := without(self.potential - b * wave, Y)) is None:
            return []
        angle = line[0] + k * self.height
        if isinstance(wave, sp.cosh):
            if not is_zero(a + b):
                return []
            rate = guide.sign(angle * k * slope) * positive_root(k**2 * b / 2, guide)
            return [(4 * sp.atanh(sp.tanh(angle / 4) * sp.exp(rate * X)) - line[0]) / k]
        shift = sp.pi / 2 if isinstance(wave, sp.sin) else S.Zero
        if guide.sign(b) < 0:
            b, shift = -b, shift + sp.pi
        shift += 2 * sp.pi * guide.nearest_integer((angle - shift) / (2 * sp.pi))
        angles = _swings(sp.expand(angle - shift), k * slope, positive_root(k**2 * b / 2, guide), guide)
        return [(theta + shift - line[0]) / k for theta in angles]

    def implicit(self) -> list[Curve]:
        """G(y) is the time from a turning point. It is even about that point, and periodic if there is a second."""
        if self.potential.has(AppliedUndef):  # the only turning point that is known is the start
            turns = [self.height] if self.slopes == [0] else []
        else:
            turns = [turn for side in (1, -1) if (turn := self._turning_point(side)) is not None]
        turns.sort(key=lambda turn: turn != self.height)
        if not turns:
            return []
        w, found = Symbol(f"$w{nesting(self.potential)}"), []
        speed = sp.sqrt(shortest(self.potential))
        times = [Primitive(substitute(1 / speed, {Y: w}), w, Y, turns[0])]
        closed = integrate(
            1 / positive_root(self.potential, Guide({**self.guide.values, Y: self._inside(turns[0])})), Y
        )
        if not nesting(closed) and (offset := at_point(closed, {Y: turns[0]})) is not None:
            times.insert(0, closed - offset)
        for time in times:
            lead, half = (at_point(time, {Y: y}) for y in (self.height, turns[-1]))
            if lead is None or half is None:
                continue
            lead, half = map(self._in_numbers, (lead, half))
            for phase in dict.fromkeys(X - self.start + side * lead for side in (1, -1)):
                if len(turns) == 2 and turns[0] != turns[1]:
                    found.append(Implicit(sp.cos(sp.pi * time / half), sp.cos(sp.pi * phase / half)))
                else:
                    found.append(Implicit(shortest(time) ** 2, phase**2))
        return list(found)

    def _in_numbers(self, time: Expr) -> Expr:
        """A definite integral without parameters is only a number, and reads better as one."""
        if not nesting(time) or symbols_of(time) or time.has(AppliedUndef):
            return time
        value = real(number(Line({})(time)))
        return sp.Float(value, 10) if math.isfinite(value) else S.NaN

    def _inside(self, turn: Expr) -> float:
        place = self.guide(turn).real
        falls = self.guide(substitute(diff(self.potential, Y), {Y: turn})).real < 0
        return place + (-1e-3 if falls else 1e-3) * (abs(place) + 1e-2)

    def _turning_point(self, side: int) -> Expr | None:
        """The nearest simple zero of V on this side: in closed form, or else as a decimal."""
        f, y = Line(self.guide.values).floats.function(self.potential, (Y,)), self.guide(self.height).real
        if 0 in self.slopes and side * self.guide(substitute(diff(self.potential, Y), {Y: self.height})).real < 0:
            return self.height
        step = side * 1e-3 * (abs(y) + 0.1)
        while abs(step) < 1e4 and real(f([y + step])) > 0:
            y, step = y + step, step * 1.15
        for _ in range(50):
            step /= 2
            y += step if real(f([y + step])) > 0 else 0
        if not (abs(f([y])) < 1e-8 and real(f([y + side * 1e-6 * (abs(y) + 0.1)])) < 0):
            return None
        for root in through(self.potential, Y, self.guide, self.guide.point.moved({Y: acb(y)}), 1e-7):
            return shortest(root)
        terms = polynomial_coefficients(numerator(self.potential), Y)
        if terms and all(term.is_Rational for term in terms):
            return min(sp.Poly(terms[::-1], Symbol("_r")).real_roots(), key=lambda root: abs(self.guide(root) - y))
        return None if self.guide.values or nesting(self.potential) else self._decimal_root(y, side)

    def _decimal_root(self, rough: float, side: int) -> Expr:
        """Twenty digits, rounded to the side on which V is positive, as a root at a limit halves the digits."""
        place = acb(rough)
        with flint.ctx.workprec(200):
            for _ in range(4):
                at = Line({}).moved({Y: place})
                place = (place - at(self.potential) / at(diff(self.potential, Y))).mid()
            return sp.Float((place.real - side * abs(place.real) * 1e-19).str(20, radius=False), 20)

    def cycloid(self) -> list[Curve]:
        """From a cusp, where V = N/D has a pole. With dx = D·dt, the motion has (dy/dt)^2 = N·D."""
        below = denominator(self.potential)
        terms = polynomial_coefficients(normal(self.potential * below**2), Y)
        if self.slopes or not terms or len(terms) != 3:
            return []
        scale, found = positive_root(self.guide.sign(terms[2]) * terms[2], self.guide), []
        for y in Motion([normal(term / scale**2) for term in terms], self.height, S.Zero, self.guide).solutions():
            x = integrate(normal(substitute(below, {Y: y}) / scale), X)
            x = x - substitute(x, {X: S.Zero})
            side = 1 if Guide({**self.guide.values, X: 1})(x).real > 0 else -1
            found.append(Parametric(self.start + side * x, y).substitute({X: PARAMETER}))
        return list(found)


def _by_rates(potential: Expr, scale: Expr, origin: Expr) -> dict[Expr, Expr]:
    """V as a sum of c·y^r if the scale is y, or of c·exp(r·(y - origin)) if it is 1. Empty if it is neither."""
    terms: dict[Expr, Expr] = {}
    for key, c in collect(potential, Y).items():
        rate, level = without(scale * diff(key, Y) / key, Y), at_point(key, {Y: origin})
        if rate is None or level is None:
            return {}
        terms[rate] = terms.get(rate, S.Zero) + c * level
    return terms


def _in_u(terms: dict[Expr, Expr], k: Expr, offset: Expr) -> Expr:
    return Add(*(k**2 * c * _U ** normal(2 + (rate - offset) / k) for rate, c in terms.items()))


def _swings(angle: Expr, speed: Expr, frequency: Expr, guide: Guide) -> list[Expr]:
    """θ'' + ω²·sin θ = 0 from |θ| ≤ π: it swings if m < 1, creeps to the top if m = 1, and turns over if m > 1."""
    m = shortest(sp.sin(angle / 2) ** 2 + normal(speed**2 / (4 * frequency**2)))
    if speed == 0:
        return [2 * sp.asin(sp.sin(angle / 2) * jacobi_cn(frequency * X, m) / jacobi_dn(frequency * X, m))]
    if is_zero(m - 1):
        side = guide.sign(speed)
        return [4 * sp.atan(sp.tan((angle + sp.pi) / 4) * sp.exp(side * frequency * X)) - sp.pi]
    if guide.sign(m - 1) > 0:
        rate = speed / 2 if angle == 0 else guide.sign(speed) * frequency * sp.sqrt(m)
        return [2 * jacobi_am(rate * X + sp.elliptic_f(angle / 2, 1 / m), 1 / m)]
    if angle == 0:
        return [2 * sp.asin(speed / (2 * frequency) * jacobi_sn(frequency * X, m))]
    phase = sp.elliptic_f(sp.asin(sp.sin(angle / 2) / sp.sqrt(m)), m)
    return [2 * sp.asin(sp.sqrt(m) * jacobi_sn(guide.sign(speed) * frequency * X + phase, m))]
