"""The caller's side: reused workers, with a deadline and a memory cap that always hold.

A worker is a fresh interpreter started with `subprocess`. Unlike `multiprocessing`, that needs no `__main__` guard in
the user's script, and works alike in threads, notebooks and Dask's daemonic processes, on every platform.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from typing import Any, Literal

from odelore.errors import InputError
from odelore.runtime import protocol

DEFAULT_TIMEOUT = 20.0
DEFAULT_MEMORY = 2048  # megabytes
_LONGEST_TIMEOUT = 30 * 86400
_GRACE = 0.35  # seconds for a worker to report by itself before it is killed
_START_LIMIT = 60.0
_POLL = 0.1
_MOST_GROWTH = 100  # megabytes that a worker may gain before a fresh one takes its place
_SETTINGS = {"PYTHONHASHSEED": "0", "SYMPY_CACHE_SIZE": "4000", "OPENBLAS_NUM_THREADS": "1"}
Reason = Literal["time", "memory", "crash"]


class Stopped(Exception):
    def __init__(self, reason: Reason) -> None:
        self.reason = reason


class Worker:
    def __init__(self) -> None:
        path = os.pathsep.join(os.path.abspath(entry) for entry in sys.path if entry)
        # A fixed hash seed makes every run alike. Its own process group keeps Ctrl-C for the caller to handle.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "odelore.runtime.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _SETTINGS | {"PYTHONPATH": path},
            process_group=None if sys.platform == "win32" else 0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.owner = os.getpid()
        self.best: bytes | None = None
        self._first_size = self._size = 0.0
        self._messages: queue.SimpleQueue[tuple[bytes, bytes] | None] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as stream:
            while (message := protocol.receive(stream)) is not None:
                self._messages.put(message)
        self._messages.put(None)

    def run(self, job: protocol.Job, memory: float) -> tuple[bytes, bytes]:
        assert self.process.stdin is not None
        self.best = None
        try:
            protocol.send(self.process.stdin, protocol.JOB, job)
        except (pickle.PicklingError, AttributeError, TypeError, RecursionError) as error:
            raise InputError(f"the input holds an object that odelore does not support: {error}") from None
        except OSError:
            raise Stopped("crash") from None
        deadline, polled = time.monotonic() + _START_LIMIT, time.monotonic()
        while (now := time.monotonic()) < deadline:
            if now - polled >= _POLL:
                polled, self._size = now, self._megabytes()
                if self._size > memory:
                    raise Stopped("memory")
            try:
                message = self._messages.get(timeout=min(_POLL, deadline - now))
            except queue.Empty:
                continue
            if message is None:
                raise Stopped("crash")
            if message[0] == protocol.STARTED:
                deadline = time.monotonic() + job.timeout + _GRACE
            elif message[0] == protocol.PROGRESS:
                self.best = message[1]
            else:
                self._first_size = self._first_size or self._size
                return message
        raise Stopped("time")

    @property
    def is_bloated(self) -> bool:
        """Freed memory does not all go back to the system, so a long batch would creep upwards."""
        return self._size > self._first_size + _MOST_GROWTH

    def _megabytes(self) -> float:
        import psutil

        try:
            return float(psutil.Process(self.process.pid).memory_info().rss / 2**20)
        except psutil.Error:
            return 0

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            assert self.process.stdin is not None
            self.process.stdin.close()


_lock = threading.Lock()
_idle: list[Worker] = []
_busy: set[Worker] = set()


def warm_up() -> None:
    """Start a worker now, so that it loads while the caller does."""
    with _lock:
        _idle.append(Worker())


@atexit.register
def shut_down() -> None:
    with _lock:
        workers = [worker for worker in (*_idle, *_busy) if worker.owner == os.getpid()]
        _idle.clear()
    for worker in workers:
        worker.kill()


def _take() -> Worker:
    with _lock:
        _idle[:] = [worker for worker in _idle if worker.owner == os.getpid() and worker.process.poll() is None]
        worker = _idle.pop() if _idle else Worker()
        _busy.add(worker)
        return worker


def check_timeout(timeout: float) -> None:
    if isinstance(timeout, bool) or not isinstance(timeout, int | float) or not 0 < timeout <= _LONGEST_TIMEOUT:
        raise InputError(f"the time limit must be a positive number of seconds, up to {_LONGEST_TIMEOUT}")


def _memory_cap() -> float:
    text = os.environ.get("ODELORE_MEMORY") or str(DEFAULT_MEMORY)
    if not text.isdecimal() or not int(text):
        raise InputError("ODELORE_MEMORY must be a whole number of megabytes")
    return int(text)


def run(job: protocol.Job) -> Any:
    """The job's value. A job on an equation that has to be stopped gives its best result so far."""
    check_timeout(job.timeout)
    memory, start = _memory_cap(), time.perf_counter()
    worker, healthy = _take(), False
    try:
        kind, body = worker.run(job, memory)
        healthy, best = True, worker.best
    except Stopped as stop:
        reason, best = stop.reason, worker.best
    finally:
        reusable = healthy and not worker.is_bloated
        if not reusable:
            worker.kill()
        with _lock:
            _busy.discard(worker)
            _idle.extend([worker] * reusable)
    if healthy:
        value = pickle.loads(body)
        if kind == protocol.DONE:
            return value
        if not isinstance(value, TimeoutError | MemoryError):
            raise value
        reason = "time" if isinstance(value, TimeoutError) else "memory"
    return _best_so_far(job, best, reason, time.perf_counter() - start)


def _best_so_far(job: protocol.Job, best: bytes | None, reason: Reason, seconds: float) -> Any:
    if job.request is None or job.task.startswith(("rule_tools", "picture")):
        if reason == "time":
            raise TimeoutError(f"the time limit of {job.timeout:g} s was reached")
        raise MemoryError("the memory limit was reached") if reason == "memory" else RuntimeError("the worker crashed")
    from dataclasses import replace

    from odelore.model.result import Result

    result = Result(None, None) if best is None else pickle.loads(best)()
    result = replace(result._cut_short(reason), seconds=round(min(seconds, job.timeout + _GRACE), 4))
    return result if job.view is None else job.view.of(result)
