"""The caller's side: reused workers, with a deadline and a memory cap that always hold."""

from __future__ import annotations

import atexit
import contextlib
import numbers
import os
import pickle
import time
from typing import Any

from odelore.errors import InputError
from odelore.runtime import protocol
from odelore.runtime.forks import unforked
from odelore.runtime.process import GRACE, Reason, Stopped, Worker
from odelore.runtime.stand_ins import Originals

DEFAULT_TIMEOUT = 20.0
DEFAULT_MEMORY = 2048  # megabytes
_LONGEST_TIMEOUT = 30 * 86400
# Freed memory does not all go back to the system, so a worker that has gained this many megabytes is replaced.
_MOST_GROWTH = 100

_idle: list[Worker] = []
_busy: set[Worker] = set()


def warm_up() -> None:
    """Start a worker now, so that it loads while the caller does. If it cannot, the first job says why."""
    with unforked(), contextlib.suppress(RuntimeError):
        _idle.append(Worker())


@atexit.register
def shut_down() -> None:
    with unforked():
        workers = [*_idle, *_busy]
        _idle.clear()
    for worker in workers:
        worker.kill()


def _disown_workers() -> None:
    for worker in (*_idle, *_busy):
        worker.disown()
    _idle.clear()
    _busy.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_workers)


def _take() -> Worker:
    with unforked():
        while _idle and _idle[-1].process.poll() is not None:
            _idle.pop().kill()
        worker = _idle.pop() if _idle else Worker()
        _busy.add(worker)
        return worker


def check_timeout(timeout: Any) -> None:
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real) or not 0 < float(timeout) <= _LONGEST_TIMEOUT:
        raise InputError(f"the time limit must be a positive number of seconds, up to {_LONGEST_TIMEOUT}")


def memory_cap() -> float:
    text = os.environ.get("ODELORE_MEMORY") or str(DEFAULT_MEMORY)
    if not text.isdecimal() or not int(text):
        raise InputError("ODELORE_MEMORY must be a whole number of megabytes")
    return int(text)


def run(job: protocol.Job) -> Any:
    """The job's value. A job on an equation that has to be stopped gives its best result so far."""
    check_timeout(job.timeout)
    memory, start, originals = memory_cap(), time.perf_counter(), Originals()
    try:
        message = originals.dumps(job)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(f"the input holds an object that odelore does not support: {error}") from None
    except RecursionError:
        raise InputError("the input is nested more deeply than the limit") from None
    worker, healthy = _take(), False
    try:
        kind, body = worker.run(message, float(job.timeout), memory)
        healthy, best = True, worker.best
    except Stopped as stop:
        reason, best = stop.reason, worker.best
    finally:
        reusable = healthy and worker.growth <= _MOST_GROWTH
        if not reusable:
            worker.kill()
        with unforked():
            _busy.discard(worker)
            if reusable:
                _idle.append(worker)
    if healthy:
        with unforked():
            value = originals.loads(body)
        if kind == protocol.DONE:
            return value
        if not isinstance(value, TimeoutError | MemoryError):
            raise value
        reason = "time" if isinstance(value, TimeoutError) else "memory"
    with unforked():
        return _best_so_far(job, best and originals.loads(best), reason, time.perf_counter() - start)


def _best_so_far(job: protocol.Job, best: Any, reason: Reason, seconds: float) -> Any:
    if job.request is None or job.task.startswith(("rule_tools", "picture")):
        if reason == "time":
            raise TimeoutError(f"the time limit of {job.timeout:g} s was reached")
        raise MemoryError("the memory limit was reached") if reason == "memory" else RuntimeError("the worker crashed")
    from dataclasses import replace

    from odelore.output.result import Result

    result = Result(None, None) if best is None else best()
    result = replace(result._cut_short(reason), seconds=round(min(seconds, job.timeout + GRACE), 4))
    return result if job.view is None else job.view.of(result)
