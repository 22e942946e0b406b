"""Running cases. Each runs in a worker under its own limits, so a bad one costs only itself."""

from __future__ import annotations

import concurrent.futures as futures
import functools
import hashlib
import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import odelore.rules
from odelore import __version__
from odelore.batches.cases import Case
from odelore.errors import InputError
from odelore.files import read_bytes
from odelore.runtime import pool
from odelore.runtime.jobs import Paths, equation_job, rule_paths
from odelore.runtime.protocol import Job, View

Row = dict[str, Any]
_TASKS = {"solve": "answering.solve", "classify": "solving.classify"}
_STOPS = {"memory": "the memory limit was reached", "crash": "the worker crashed"}


@dataclass(frozen=True)
class Settings:
    """All that a row depends on, apart from its case."""

    task: str
    timeout: float
    rules: list[str]
    deep: bool
    memory: float
    rule_digest: str

    @classmethod
    def checked(cls, task: str, timeout: float, rules: Paths, deep: bool) -> Settings:
        pool.check_timeout(timeout)
        if task not in _TASKS:
            raise InputError("task must be solve or classify")
        if paths := rule_paths(rules):  # a bad rule file fails once, here
            pool.run(Job("rule_tools.rules_list", 30 * pool.DEFAULT_TIMEOUT, None, {"rules": paths}))
        return cls(task, float(timeout), paths, deep, pool.memory_cap(), _rule_digest(paths))

    def fingerprint(self, case: Case, stopped: str | None = None) -> str:
        """A limit counts only if it was met. An id that is a number does not count, since lines get renumbered."""
        fields = {key: value for key, value in case.fields.items() if key != "id" or type(value) is not int}
        limit = {"time": self.timeout, "memory": self.memory}.get(stopped or "")
        parts = [sorted(fields.items()), case.fault, self.task, self.deep, limit, self.rule_digest, __version__]
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _rule_digest(paths: list[str]) -> str:
    digest = _shipped_digest().copy()
    for root in paths:
        _add_rule_files(digest, Path(root))
    return str(digest.hexdigest())


@functools.cache
def _shipped_digest() -> Any:
    digest = hashlib.sha256()
    _add_rule_files(digest, Path(odelore.rules.__path__[0]))
    return digest


def _add_rule_files(digest: Any, root: Path) -> None:
    found = (p for p in root.rglob("*") if p.suffix.lower() in (".yaml", ".yml") and p.is_file())
    visible = [p for p in found if not any(part[0] == "." for part in p.relative_to(root).parts)]
    for path in sorted(visible) if root.is_dir() else [root]:
        digest.update(read_bytes(path))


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
    """One JSON row for each case, as each finishes. A case is an equation, or has keys: id, ode, func, ics, assume.

    `jobs` cases run at once; the default is one for each core. They run on `executor`, if one is given.
    """
    if (jobs is not None and jobs < 1) or isinstance(cases, str):
        raise InputError("cases must be a collection, and jobs at least 1")
    return rows(with_ids(map(Case.of, cases)), Settings.checked(task, timeout, rules, deep), jobs, executor)


def with_ids(cases: Iterable[Case]) -> Iterator[tuple[Any, Case]]:
    """A case without an id gets its number."""
    return ((case.fields.get("id", number), case) for number, case in enumerate(cases, start=1))


def rows(
    cases: Iterable[tuple[Any, Case]], settings: Settings, jobs: int | None, given: futures.Executor | None = None
) -> Iterator[Row]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    jobs, waiting = jobs or (1000 if given else cores), iter(cases)
    executor = given or futures.ThreadPoolExecutor(jobs)
    running: set[futures.Future[Row]] = set()
    try:
        while running := running | {
            executor.submit(_row, *case, settings) for case in itertools.islice(waiting, jobs - len(running))
        }:
            done, running = futures.wait(running, return_when=futures.FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        for future in running:
            future.cancel()
        if given is None:
            executor.shutdown(wait=False)


def _row(id: Any, case: Case, settings: Settings) -> Row:
    row = {"id": id, "ode": str(case.fields.get("ode", ""))}
    try:
        row |= _result(case, settings)
    except (InputError, RuntimeError) as error:
        row |= {"status": "error", "message": str(error), "seconds": 0.0}
        if isinstance(error, RuntimeError):
            row["stopped"] = "crash"
    if row["status"] == "unsolved" and row.get("stopped") in _STOPS:
        row |= {"status": "error", "message": _STOPS[row["stopped"]]}
    if case.warnings:
        row["warnings"] = list(case.warnings)
    return row | {"task": settings.task, "fingerprint": settings.fingerprint(case, row.get("stopped"))}


def _result(case: Case, settings: Settings) -> Row:
    if case.fault:
        raise InputError(case.fault)
    fields, task = case.fields, _TASKS[settings.task]
    options = {key: fields[key] for key in ("ics", "assume") if key in fields and settings.task == "solve"}
    limits = (settings.rules, settings.timeout, settings.deep)
    row: Row = pool.run(equation_job(task, fields["ode"], fields.get("func"), *limits, View("json"), "y(x)", **options))
    return row
