"""How far a formula follows the true solution along the real line.

From a station on the formula, one step of the equation is integrated numerically, and must arrive on the formula again.
A step that fails is shortened, so the march closes in on the first wall: a pole, a branch cut, or a corner. As every
step starts afresh, an unstable solution such as a separatrix is followed as well as any other.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from odelore.verifier.floats import Rates, step

_STEPS = 22  # that must succeed before the march only looks ahead
_MOST_TRIES = 220
_SHARPNESS = 2e-6  # of a wall's place, beside its distance from the start
_FAR = 1e7
_MOST_ENCLOSURES = 150
_MOST_APPROACHES = 7  # to places where a sign may change
_MOST_HARMLESS = 3  # after so many such changes, the others are taken to be harmless too


class Station(NamedTuple):
    """The formula at one place: y and its derivatives below the highest, and how much of that is rounding."""

    state: list[float]
    error: float = 0.0
    signs: tuple[bool, ...] = ()  # of the expressions whose zeros may end the formula
    strained: bool = False  # whether cancellation ate the first precision, as it will eat any, further out
    is_extreme: bool = False  # whether it is about to leave the range of floating point


class End(NamedTuple):
    """Where the formula stops. It is `natural` if the true solution stops being smooth or unique there too."""

    place: float
    natural: bool
    state: Sequence[float] = ()


@dataclass
class Course:
    """`station` is None where the formula is not real or fails the equation.

    At `breaks` the equation switches, and at those of them that are `kicks` the state may jump.
    """

    rates: Rates
    station: Callable[[float], Station | None]
    breaks: Sequence[float] = ()
    kicks: Sequence[float] = ()
    singular_points: Sequence[float] = ()
    steps: int = _STEPS
    oscillates: bool = False
    horizon: float = _FAR  # how far it looks ahead
    keeps_signs: Callable[[float, float], bool] = lambda *_: False  # whether they surely stay so between two places
    _origin: float = field(default=0.0, init=False)
    _passed: list[Station] = field(default_factory=list, init=False)  # by the last march

    def follow(self, start: float, side: int) -> End | None:
        """The end on this side, or None if none was met."""
        self._origin = start
        end = self._first_wall(start, side)
        if end is None or end.natural:
            return end
        # The formula may have slipped past a weak singular point, where the true solution had its end.
        passed = [p for p in self.singular_points if 0 < side * (p - start) <= side * (end.place - start)]
        return End(max(passed, key=lambda p: side * p), True) if passed else end

    def _first_wall(self, x: float, side: int) -> End | None:
        h = 0.11
        for _ in range(5):
            x, h, end = self._march(x, h, side)
            if end or (resume := self._look_ahead(x, side)) is None:
                return end
            if self.oscillates:  # there may be other failures between the places that were looked at
                return self._wall_ahead(x, side)
            x, h = resume, max(h, abs(resume - x) / 8)
        return End(x, False)

    def _wall_ahead(self, x: float, side: int) -> End | None:
        """A sign changes far beyond the march, as in tan(x/150 + sin(x)/300), or the formula fails there.

        Only stretches where no sign can change are skipped. So the end is the first one, or else a place short of it.
        """
        harmless = 0  # the zero of 1/tan is a change too, and comes before its pole
        for _ in range(_MOST_APPROACHES):
            x, _h, end = self._march(self._surely_good(x, side), 0.11, side)
            if end or self._look_ahead(x, side) is None:
                return end
            harmless += len({station.signs for station in self._passed}) > 1
            if harmless == _MOST_HARMLESS:
                return None if self._look_ahead(x, side, signs=False) is None else End(x, False)
        return End(x, False)

    def _surely_good(self, x: float, side: int) -> float:
        """A place a little short of the first at which a sign may change, or x if that is near."""
        place, stride = x, self._reach(x) / 4
        for _ in range(_MOST_ENCLOSURES):
            if stride < 1e-5 * self._reach(place) or self._reach(place) > self.horizon:
                break
            if self.keeps_signs(place, place + side * stride):
                place, stride = place + side * stride, 1.7 * stride
            else:
                stride /= 3
        place -= side * min(2e-3 * self._reach(place), 0.3)
        return place if side * (place - x) > 0 and self.station(place) is not None else x

    def _march(self, x: float, h: float, side: int) -> tuple[float, float, End | None]:
        here, done, longest = self.station(x), 0, 0.0
        trail: list[tuple[float, list[float]]] = []
        self._passed = []
        for _ in range(_MOST_TRIES):
            if here is None:
                return x, h, End(x, False)
            settled = h > longest / 5 and done >= (min(8, self.steps) if here.strained else self.steps)
            if settled or abs(x) > _FAR or (here.is_extreme and done):
                break
            reach = self._reach(x)
            obstacle = min(
                (p for p in (*self.breaks, *self.singular_points) if side * (p - x) > 0),
                key=lambda p: abs(p - x),
                default=side * math.inf,
            )
            singular = obstacle in self.singular_points
            if abs(obstacle - x) < (3e-3 if singular else 2e-8) * reach or h < _SHARPNESS * reach:
                at_obstacle = abs(obstacle - x) < 3e-3 * reach
                wall = obstacle if at_obstacle else x
                if (beyond := self._hop(wall, side, at_obstacle and not singular)) is None:
                    natural = (at_obstacle and singular) or not self._goes_on(trail, wall, side)
                    return x, h, End(wall, natural, here.state)
                x, h, here = beyond, max(h, longest / 8, 1e-3 * reach), self.station(beyond)
                done = min(done, self.steps // 2) if wall not in self.breaks else done
                continue
            length = min(h, abs(obstacle - x) * 0.45 if singular else abs(obstacle - x) - 1e-8 * reach)
            there = self.station(x + side * length)
            if there is None or not self._arrives(x, here, side * length, there):
                h = length / 2.5
                continue
            trail.append((x, here.state))
            self._passed.append(there)
            x, here, longest = x + side * length, there, max(longest, length)
            done += length > longest / 6
            h = min(1.5 * h, 3 * length, 0.3 + abs(x - self._origin) / 2) if singular or length == h else h
        return x, h, self._stalled(x, h, side)

    def _reach(self, x: float) -> float:
        return max(abs(x - self._origin), 1e-6 * abs(x), 1e-15)

    def _stalled(self, x: float, h: float, side: int) -> End | None:
        """Ever faster oscillation never reaches the singular point that causes it."""
        near = (p for p in self.singular_points if 0 < side * (p - x) < max(self._reach(x) / 4, 30 * h))
        return next((End(p, True) for p in near if self._hop(p, side, False) is None), None)

    def _arrives(self, x: float, here: Station, h: float, there: Station) -> bool:
        state, _ = step(self.rates, x, here.state, h)
        weights = [abs(h) ** k for k in range(len(state))]
        miss = sum(w * abs(a - b) for w, a, b in zip(weights, state, there.state, strict=True))
        moves = zip(weights, self.rates(x, here.state), here.state, there.state, strict=True)
        change = sum(w * (abs(h * rate) + abs(a - b)) for w, rate, a, b in moves)
        return miss <= 2e-5 * change + 1e-11 * abs(there.state[0]) + 30 * (here.error + there.error) + 1e-280

    def _hop(self, wall: float, side: int, at_break: bool) -> float | None:
        """A place beyond the wall, if the formula passes it smoothly, as sin(x)/x passes zero."""
        gap = (1e-8 if at_break else 2e-4) * max(self._reach(wall), 1e-3 * at_break)
        if self.oscillates:  # far out, a wider gap could hold a whole stretch where the formula fails
            gap = min(gap, 2e-3)
        places = [wall + side * n * gap for n in (-3, -1, 1, 3)]
        stations = [s for s in map(self.station, places) if s is not None]
        if len(stations) < len(places):
            return None
        if wall in self.kicks:
            return places[2]
        for k in range(len(stations[0].state)):
            a, b, c, d = (s.state[k] for s in stations)
            if not abs(c - b) <= 3 * max(abs(b - a), abs(d - c)) + 1e-11 * abs(b) + 10 * stations[1].error:
                return None
        speeds = [max(map(abs, self.rates(x, s.state))) for x, s in zip(places, stations, strict=True)]
        grows = not (speeds[1] <= 1.15 * speeds[0] + 1e-9 or speeds[2] <= 1.15 * speeds[3] + 1e-9)
        return None if grows else places[2]

    def _goes_on(self, trail: list[tuple[float, list[float]]], wall: float, side: int) -> bool:
        """Whether the true solution passes the wall."""
        room = 0.01 * self._reach(wall)
        x, state = next((row for row in reversed(trail) if abs(row[0] - wall) > room), trail[0] if trail else (0, []))
        return not state or integrate(self.rates, x, state, wall + side * room / 3, 1e-7, 45) is not None

    def _look_ahead(self, x: float, side: int, signs: bool = True) -> float | None:
        """Far beyond the march: the last good place before one where the formula fails, or a sign changes."""
        last, distance = self.station(x), self._reach(x)
        while (
            last is not None and (distance := distance * 2.3) < self.horizon and not (last.is_extreme or last.strained)
        ):
            ahead = self.station(further := self._origin + side * distance)
            if ahead is None or (signs and ahead.signs != last.signs):
                return self._last_good(x, further, last)
            if ahead.error > 1e-4 * abs(ahead.state[0]):
                break
            x, last = further, ahead
        return None

    def _last_good(self, good: float, bad: float, station: Station) -> float | None:
        for _ in range(6):
            middle = self.station((good + bad) / 2)
            if middle is None or middle.signs != station.signs:
                bad = (good + bad) / 2
            elif middle.is_extreme or middle.strained:
                return None
            else:
                good = (good + bad) / 2
        return good


def advance(rates: Rates, x: float, state: Sequence[float], h: float, tolerance: float) -> list[float] | None:
    """One step, if its error is within the tolerance."""
    new, errors = step(rates, x, state, h, 4 if tolerance > 1e-9 else 6)
    weights = [abs(h) ** k for k in range(len(new))]
    scale = sum(w * (abs(a) + abs(b)) for w, a, b in zip(weights, state, new, strict=True))
    fits = sum(w * error for w, error in zip(weights, errors, strict=True)) <= tolerance * scale < math.inf
    return new if fits else None


def integrate(
    rates: Rates, x: float, state: Sequence[float], end: float, tolerance: float, tries: int
) -> Sequence[float] | None:
    """The state at the end, or None if the solution does not get there."""
    h = math.copysign(min(abs(end - x), 0.25), end - x)
    for _ in range(tries):
        last = abs(h) >= abs(end - x)
        new = advance(rates, x, state, h := end - x if last else h, tolerance)
        if new is not None and last:
            return new
        x, state, h = (x, state, h / 2.5) if new is None else (x + h, new, h * 1.4)
    return None


def follow_implicit(
    rates: Rates, start: float, state: Sequence[float], side: int, distance: Callable[[float, list[float]], float]
) -> End | None:
    """An implicit curve gives no state, so the true solution is integrated throughout, and must stay on the curve.

    `distance` may move the state back onto the curve. It is negative where the curve is too steep to tell.
    """
    x, h, done, longest = start, 0.05, 0, 0.0
    missed = start  # the nearest place at which the curve was not met
    refuted = start  # the farthest at which it was far off; tiny steps, in which y does not change, cannot undo that
    for _ in range(_MOST_TRIES + 60):
        reach, suspect = max(abs(x - start), 1e-6 * abs(x), 1e-9), side * (missed - x) > 0
        if (done >= 2 * _STEPS and not suspect) or reach > 1e4 or (h < 1e-4 * reach and not suspect):
            break
        if h < 10 * _SHARPNESS * reach:
            passes = integrate(rates, x, state, x + side * 3e-3 * reach, 1e-7, 30) is not None
            return End(x, not passes and side * (refuted - x) <= 0, state)
        if (new := advance(rates, x, state, side * h, 1e-12)) is None:
            h /= 2.5
            continue
        if max(abs(a - b) for a, b in zip(new, state, strict=True)) < 1e-7 * abs(new[0]) * min(1, h) and done:
            break  # it has come to rest, where x is no function of y
        miss = distance(x + side * h, new)
        if miss < 0:
            break
        if not 0 <= miss < 1e-7 * min(1, 100 * (reach + h)):
            h, missed = h / 2.5, x + side * h
            if 1e-3 < miss < math.inf and side * (missed - refuted) > 0:
                refuted = missed
            continue
        x, state, longest = x + side * h, new, max(longest, h)
        done += h > longest / 20
        h = min(h * 1.4, 0.25 + reach / 3)
    else:  # it is stuck
        return End(x, False, state)
    return End(x, False, state) if max(side * (missed - x), side * (refuted - x)) > 0 or not done else None
