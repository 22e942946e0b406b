"""Limits on work and time, and the caches that live as long as one job.

Work is counted in units of a few dozen microseconds, charged by size and never by the clock. So a method gives up at
the same place on every machine and under any load. The deadline only ends a whole job.
"""

from __future__ import annotations

import functools
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
Reason = Literal["work", "size", "depth", "unsupported"]


class GaveUp(Exception):
    """A computation met a limit, or something that it cannot handle."""

    def __init__(self, message: str, reason: Reason = "unsupported") -> None:
        super().__init__(message)
        self.reason: Reason = reason


class OutOfTime(BaseException):
    """The job's deadline has passed. It is no `Exception`, so that no method mistakes it for its own failure."""


@dataclass
class Limits:
    """Every allowance of work, from the smallest kind of task to the largest, and the bounds on recursion."""

    glance: float = 3000  # a value that is only shown, or a quick test
    rewriting: float = 7000  # a better form of an expression that is already right
    operation: float = 15_000  # one quadrature or isolation
    step: float = 30_000  # one change of variables or elimination
    trial: float = 40_000  # matching one rule, checking one claim, or trying one ansatz
    search: float = 60_000  # one degree of a search for polynomials
    sweep: float = 120_000  # one pass through all the methods
    stage: float = 200_000  # reading, fitting one kind of candidate, or examining one
    answer: float = 500_000  # all that follows the general solution
    after_integral: float = 20_000  # what a pass may still spend once the user's equation has a first integral
    after_dead_end: float = 2500  # the same, if that integral is unlikely to lead further
    easy: float = 3500  # a general solution that took more has its special cases only in a deep search
    depth: int = 7  # of equations that lead to other equations
    size: int = 2500  # of such an equation
    reach: int = 0  # how far searches go beyond their usual degrees and shapes

    def reset(self, deep: bool = False) -> None:
        """A deep search has twenty times the work, for all but the looks of an answer."""
        usual = Limits()
        vars(self).update(vars(usual))
        if deep:
            for name in vars(usual).keys() - {"glance", "rewriting", "depth", "size"}:
                setattr(self, name, 20 * getattr(usual, name))
            self.reach = 1


@dataclass
class _Meter:
    spent: float = 0
    unclocked: float = 0  # spent since the clock was last read
    limit: float = math.inf
    deadline: float = math.inf
    limit_met: Reason | None = None  # in the current `allowance` block


@dataclass
class Attempt:
    """Tells, after an `allowance` block, whether the block ran to its end.

    `reason` is the limit that it, or a block inside it, met. Without one, it is "unsupported" if the block gave up.
    """

    finished: bool = False
    reason: Reason | None = None


LIMITS = Limits()
_BETWEEN_CLOCK_CHECKS = 20
_meter = _Meter()
_caches: list[Any] = []


def cached(function: Function) -> Function:
    """Remember a function's results until the next job starts."""
    wrapper = functools.cache(function)
    _caches.append(wrapper)
    return cast(Function, wrapper)


def forget() -> None:
    """Empty the caches, so that memory stays flat and no answer depends on what was asked before."""
    for cache in _caches:
        cache.cache_clear()


def start_job(seconds: float = math.inf, deep: bool = False) -> None:
    forget()
    LIMITS.reset(deep)
    _meter.spent, _meter.limit, _meter.deadline = 0, math.inf, time.monotonic() + seconds


def stop_clock() -> None:
    """The search is over; what is left is to report it."""
    _meter.deadline = math.inf


@contextmanager
def clock_paused() -> Iterator[None]:
    """For work that the deadline must not cut in two."""
    deadline, _meter.deadline = _meter.deadline, math.inf
    try:
        yield
    finally:
        _meter.deadline = deadline


def spend(units: float) -> None:
    _meter.spent += units
    if _meter.spent > _meter.limit:
        raise GaveUp("the allowance is spent", "work")
    _meter.unclocked += units
    if _meter.unclocked > _BETWEEN_CLOCK_CHECKS:
        _meter.unclocked = 0
        check_clock()


def check_clock() -> None:
    if time.monotonic() > _meter.deadline:
        raise OutOfTime


def spent() -> float:
    return _meter.spent


def remaining() -> float:
    return _meter.limit - _meter.spent


@contextmanager
def unmetered(clock: bool = False) -> Iterator[None]:
    """Work that must not count against the method that meets it: compiling rules, or with the `clock` on, verifying."""
    before, limit, _meter.limit = _meter.spent, _meter.limit, math.inf
    try:
        with nullcontext() if clock else clock_paused():
            yield
    finally:
        _meter.spent, _meter.limit = before, limit


def _reason_for(error: BaseException | None) -> Reason:
    return (
        error.reason if isinstance(error, GaveUp) else "depth" if isinstance(error, RecursionError) else "unsupported"
    )


class allowance:
    """Leave the block early if it gives up or spends more than `units`. An outer allowance still binds.

    A class, since a job enters hundreds of these blocks and a generator costs several times as much.
    """

    __slots__ = ("_attempt", "_earlier", "_outer", "_units")

    def __init__(self, units: float = math.inf) -> None:
        self._units = units

    def __enter__(self) -> Attempt:
        self._outer, self._earlier, self._attempt = _meter.limit, _meter.limit_met, Attempt()
        _meter.limit, _meter.limit_met = min(self._outer, _meter.spent + self._units), None
        return self._attempt

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        attempt, gave_up = self._attempt, isinstance(error, (GaveUp, ZeroDivisionError, RecursionError))
        attempt.finished = error is None
        if gave_up:
            attempt.reason = _reason_for(error)
            if attempt.reason != "unsupported":
                _meter.limit_met = attempt.reason
        attempt.reason = _meter.limit_met or attempt.reason
        _meter.limit, _meter.limit_met = self._outer, _meter.limit_met or self._earlier
        return gave_up and _meter.spent <= self._outer
