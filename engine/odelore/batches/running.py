"""Many equations at once. Each case runs in a worker under its own limits, so a bad one costs only itself."""

from __future__ import annotations

import concurrent.futures as futures
import contextlib
import itertools
import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Literal

from odelore.errors import InputError
from odelore.runtime import pool
from odelore.runtime.jobs import Paths, equation_job, rule_paths
from odelore.runtime.protocol import Job, View

Row = dict[str, Any]
_UNREADABLE = "unreadable"  # marks a case whose line could not be read; its value is the reason


def batch(
    cases: Iterable[Mapping[str, Any] | Any],
    *,
    task: Literal["solve", "classify"] = "solve",
    timeout: float = pool.DEFAULT_TIMEOUT,
    jobs: int | None = None,
    executor: futures.Executor | None = None,
    rules: Paths = None,
    deep: bool = False,
) -> Iterator[Row]:
    """One JSON row for each case, as each finishes. A case is an equation, or has the keys id, ode, func and ics.

    `jobs` cases run at once; the default is one for each core. They run on `executor`, if one is given.
    """
    pool.check_timeout(timeout)
    if task not in ("solve", "classify") or (jobs is not None and jobs < 1) or isinstance(cases, str):
        raise InputError("cases must be a collection, task must be solve or classify, and jobs at least 1")
    paths = rule_paths(rules)
    if paths:
        pool.run(Job("rule_tools.rules_list", 30 * timeout, None, {"rules": paths}))  # a bad rule file fails once, here
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    numbered = (_numbered(case, number) for number, case in enumerate(cases, start=1))
    return _rows(numbered, (task, timeout, paths, deep), jobs or (1000 if executor else cores), executor)


def _numbered(case: Any, number: int) -> Row:
    return {"id": number, **(case if isinstance(case, Mapping) else {"ode": case})}


def _rows(cases: Iterator[Row], settings: tuple[Any, ...], jobs: int, given: futures.Executor | None) -> Iterator[Row]:
    executor = given or futures.ThreadPoolExecutor(jobs)
    running: set[futures.Future[Row]] = set()
    try:
        while running := running | {
            executor.submit(run_case, c, *settings) for c in itertools.islice(cases, jobs - len(running))
        }:
            done, running = futures.wait(running, return_when=futures.FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        for future in running:
            future.cancel()
        if given is None:
            executor.shutdown(wait=False)


def run_case(case: Row, task: str, timeout: float, rules: list[str], deep: bool) -> Row:
    head = {"id": case["id"], "ode": str(case.get("ode", ""))}
    try:
        if _UNREADABLE in case or "ode" not in case:
            raise InputError(case.get(_UNREADABLE, 'the case has no key "ode"'))
        options = {"ics": case.get("ics")} if task == "solve" else {}
        job = equation_job(
            f"solving.{task}", case["ode"], case.get("func"), rules, timeout, deep, View("json"), "y(x)", **options
        )
        row: Row = pool.run(job)
    except (InputError, RuntimeError) as error:
        return head | {"status": "error", "message": str(error), "seconds": 0.0}
    if row["status"] == "unsolved" and row.get("stopped") in ("memory", "crash"):
        row |= {
            "status": "error",
            "message": "the memory limit was reached" if row["stopped"] == "memory" else "the worker crashed",
        }
    return head | row


def parse_cases(text: str) -> list[Row]:
    """JSON Lines, a JSON array, or an equation a line. Blank lines and # comments are passed over."""
    if text.lstrip().startswith("["):
        with contextlib.suppress(ValueError, RecursionError):
            text = "\n".join(map(json.dumps, json.loads(text)))
    lines = [line for raw in text.split("\n") if (line := raw.strip(" \t\ufeff\u00a0\x1a")) and line[0] != "#"]
    as_json = any(line.startswith(('{"', "{ ")) for line in lines)
    return [_numbered(_parse_line(line, as_json), number) for number, line in enumerate(lines, start=1)]


def _parse_line(line: str, as_json: bool) -> Row:
    if not (as_json and line[0] in '{["'):
        return {"ode": line}
    try:
        case = json.loads(line, parse_constant=str)
    except (ValueError, RecursionError) as error:
        return {"ode": line[:200], _UNREADABLE: f"the line is not valid JSON: {error}"}
    if not isinstance(case, dict):
        return {"ode": line[:200], _UNREADABLE: 'the line is not a JSON object such as {"ode": "y\' = y"}'}
    return {key: value for key, value in case.items() if key in ("id", "ode", "func", "ics")}


def unfinished(cases: list[Row], output: Path) -> list[Row]:
    """The cases that have no row in the output yet. A last row that was cut off is removed from the file."""
    if not output.is_file():
        return cases
    data = output.read_bytes()
    whole, _, rest = data.rpartition(b"\n")
    try:
        done = Counter(_key(json.loads(line), True) for line in whole.split(b"\n") if line.strip())
        if rest and not b'{"id"'.startswith(rest[:5]):
            raise ValueError
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{output} exists and does not hold batch results; it was left as it is") from None
    if rest:
        os.truncate(output, len(data) - len(rest))
    left = []
    for case in cases:
        done[_key(case, False)] -= 1
        if done[_key(case, False)] < 0:
            left.append(case)
    return left


def _key(row: Row, is_result: bool) -> str:
    if is_result and "status" not in row:
        raise KeyError
    return json.dumps([row["id"], str(row.get("ode", ""))])
