"""Series solutions beside SymPy's: python benchmarks/series.py. docs/series.md gives the figures."""

from __future__ import annotations

import multiprocessing
import statistics
import time
from multiprocessing.connection import Connection

import peers
import sympy as sp

import odelore

TERMS = 50
LIMIT = 60.0
# The equation, its conditions, whether it is linear, and SymPy's hint for it, if it has one.
CASES = (
    ("y'' = x*y", None, True, "2nd_power_series_ordinary"),
    ("x^2*y'' + x*y' + x^2*y = 0", None, True, "2nd_power_series_regular"),
    ("(1 - x^2)*y'' - 2*x*y' + y = 0", None, True, "2nd_power_series_ordinary"),
    ("y''' + (x^2 + 1)*y = 1/(1 - x)", None, True, None),
    ("y'' + exp(x)*y = 0", None, True, None),
    ("y' = x^2 + y^2", "y(0) = 1", False, "1st_power_series"),
    ("y'' + 2*y'/x + y^3 = 0", "y(0) = 1", False, None),
    ("y'' + sin(y) = 0", "y(0) = 1, y'(0) = 0", False, None),
    ("y'' = 6*y^2 + x", None, False, None),
)


def ours(ode: str, ics: str | None, terms: int) -> float:
    """The median of three calls, each with its verification and its passage from the worker."""
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        odelore.series(ode, ics=ics, terms=terms, timeout=LIMIT)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def _dsolve(pipe: Connection, ode: str, given: bool, hint: str) -> None:
    equation, func = peers.as_sympy({"ode": ode})
    start = time.perf_counter()
    sp.dsolve(equation, func, hint=hint, n=TERMS, ics={func.func(0): 1} if given else None)
    pipe.send(time.perf_counter() - start)


def sympys(ode: str, given: bool, hint: str) -> float | None:
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_dsolve, args=(sender, ode, given, hint))
    process.start()
    seconds = receiver.recv() if receiver.poll(LIMIT) else None
    process.kill()
    process.join()
    return seconds


def main() -> None:
    odelore.series("y' = y")
    print(f"| equation | {TERMS} terms | {10 * TERMS} terms, as a multiple | SymPy at {TERMS}, as a multiple |")
    print("|---|---|---|---|")
    for ode, ics, is_linear, hint in CASES:
        short = ours(ode, ics, TERMS)
        growth = f"{ours(ode, ics, 10 * TERMS) / short:.0f}" if is_linear else ""
        peer = "no method"
        if hint is not None:
            seconds = sympys(ode, ics is not None, hint)
            peer = f"over {LIMIT / short:.0f}" if seconds is None else f"{seconds / short:.1f}"
        print(f"| `{ode}`{f', {ics}' if ics else ''} | {short:.3f} s | {growth} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
