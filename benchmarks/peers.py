"""SymPy's dsolve and Maxima, each timed on one equation at a time, without process start-up."""

from __future__ import annotations

import multiprocessing
import os
import re
import select
import signal
import subprocess
import time
from multiprocessing.connection import Connection
from typing import NamedTuple

import sympy as sp
from sympy.printing.str import StrPrinter

from odelore.notation.reader import read_equation


class Timing(NamedTuple):
    solved: bool
    seconds: float


def as_sympy(case: dict) -> tuple[sp.Expr, sp.Expr]:
    reading = read_equation(case["ode"], case.get("func"), "y(x)")
    return reading.names.export(reading.lhs - reading.rhs), reading.names.func


def _is_general(answer: object, order: int) -> bool:
    """A truncated series, or an answer with too few constants, is no solution."""
    branches = answer if isinstance(answer, list) else [answer]
    return any(
        isinstance(b, sp.Eq)
        and not b.has(sp.Order)
        and sum(bool(re.fullmatch(r"C\d+", s.name)) for s in b.free_symbols) == order
        for b in branches
    )


def _dsolve(ode: sp.Expr, func: sp.Expr, best: bool, pipe: Connection) -> None:
    start, solved = time.perf_counter(), False
    try:
        hints = sorted(sp.classify_ode(ode, func), key=lambda h: not h.endswith("_Integral")) if best else ["default"]
    except Exception:
        hints = []
    for hint in (h for h in hints if "series" not in h):
        try:
            solved = _is_general(sp.dsolve(ode, func, hint=hint), sp.ode_order(ode, func))
        except Exception:
            continue
        if solved:
            break
    pipe.send(Timing(solved, time.perf_counter() - start))


def warm_sympy() -> None:
    x, y = sp.Symbol("x"), sp.Function("y")
    sp.dsolve(y(x).diff(x, 2) + y(x).diff(x) ** 2, y(x))


def time_sympy(case: dict, limit: float, best: bool) -> Timing:
    """`best` tries every hint in turn, those that leave integrals unevaluated first."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(False)
    process = context.Process(target=_dsolve, args=(*as_sympy(case), best, sender))
    process.start()
    timing = receiver.recv() if receiver.poll(limit) else Timing(False, limit)
    process.kill()
    process.join()
    return timing


class _MaximaPrinter(StrPrinter):
    def _print_Derivative(self, e: sp.Derivative) -> str:
        return f"'diff({self._print(e.expr)}, {', '.join(f'{self._print(v)}, {n}' for v, n in e.variable_count)})"

    def _print_Subs(self, e: sp.Subs) -> str:
        return self._print(e.expr.xreplace(dict(zip(e.variables, e.point, strict=True))))

    def _print_Abs(self, e: sp.Abs) -> str:
        return f"abs({self._print(e.args[0])})"


class Maxima:
    """One process: ode2, then contrib_ode. It is told that whatever it asks about is positive, and no integer."""

    def __init__(self, warm: bool = True) -> None:
        self.warm = warm
        self._start()

    def __enter__(self) -> Maxima:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _start(self) -> None:
        self.process = subprocess.Popen(
            ["maxima", "--very-quiet"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        self._ask("display2d: false$ linel: 100000$", 120)
        if self.warm:
            self._ask("load(contrib_ode)$ ode2('diff(y,x,2) + y, y, x)$", 120)

    def close(self) -> None:
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def _ask(self, commands: str, limit: float) -> str | None:
        """The commands are one block, so that nothing but our answers follows a question."""
        assert self.process.stdin and self.process.stdout
        block = commands.replace("$", ",")
        pending, output, deadline = f'({block} print(concat("FINI", "SHED")))$', "", time.perf_counter() + limit
        while "FINISHED" not in output:
            if pending:
                self.process.stdin.write(f"{pending}\n".encode())
                self.process.stdin.flush()
            if not select.select([self.process.stdout], [], [], max(deadline - time.perf_counter(), 0))[0]:
                return None
            output += os.read(self.process.stdout.fileno(), 1 << 16).decode(errors="replace")
            question = re.search(r"Is [^?]*\?\s*$", output)
            pending = "" if question is None else _answer(question[0])
            output = output if question is None else ""
            if time.perf_counter() > deadline:
                return None
        return output

    def time(self, case: dict, limit: float) -> Timing:
        ode, func = as_sympy(case)
        text = _MaximaPrinter().doprint(ode).replace(str(func), func.name).replace("**", "^")
        arguments = f"{text}, {func.name}, {func.args[0]}"
        fallback = f"({'' if self.warm else 'load(contrib_ode), '}r: errcatch(contrib_ode({arguments})))"
        start = time.perf_counter()
        output = self._ask(
            f"r: errcatch(ode2({arguments}))$ if r = [] or r = [false] then {fallback}$ print(r)$", limit
        )
        seconds = time.perf_counter() - start
        if output is None:
            self.close()
            self._start()
        return Timing(output is not None and "%k1" in output and "%k2" in output, min(seconds, limit))


def _answer(question: str) -> str:
    choices = (word for word in ("positive", "negative", "nonzero") if word in question)
    return next(choices, "no") + ";"


def fresh_maxima(case: dict, limit: float) -> Timing:
    """Start-up is not timed, but loading ode2 is."""
    with Maxima(warm=False) as maxima:
        return maxima.time(case, limit)
