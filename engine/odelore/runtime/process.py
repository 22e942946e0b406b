"""One worker, as its caller sees it.

A worker is a fresh interpreter started with `subprocess`. Unlike `multiprocessing`, that needs no `__main__` guard in
the user's script, and works alike in threads, notebooks and Dask's daemonic processes, on every platform.
"""

from __future__ import annotations

import contextlib
import os
import queue
import re
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, Literal

from odelore.runtime import protocol
from odelore.runtime.forks import unforked

GRACE = 0.35  # seconds for a worker to report by itself before it is killed
_START_LIMIT = 60.0
_POLL = 0.1
_KEPT_ERRORS = 4000  # bytes at the end of a worker's standard error
_IN_WORKER = "ODELORE_IN_WORKER"
_SETTINGS = {"PYTHONHASHSEED": "0", "SYMPY_CACHE_SIZE": "4000", "OPENBLAS_NUM_THREADS": "1", _IN_WORKER: "1"}
_LIBRARIES = ("flint", "lark", "matchpy", "mpmath", "msgspec", "multiset", "sympy", "yaml")
Reason = Literal["time", "memory", "crash"]


class Stopped(Exception):
    def __init__(self, reason: Reason) -> None:
        self.reason = reason


class Worker:
    def __init__(self) -> None:
        if _IN_WORKER in os.environ:
            raise RuntimeError("a script was imported in place of a library, and called odelore again")
        path = os.pathsep.join(os.path.abspath(entry) for entry in sys.path if entry)
        try:
            # A fixed hash seed makes every run alike. Its own process group keeps Ctrl-C for the caller to handle.
            # The pipes have no buffers, whose locks a forked child would find taken.
            self.process: Any = subprocess.Popen(
                [sys.executable, "-P", "-m", "odelore.runtime.worker"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=os.environ | _SETTINGS | {"PYTHONPATH": path},
                process_group=None if sys.platform == "win32" else 0,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise RuntimeError(f"the worker could not start: {error}") from None
        self.best: bytes | None = None
        self.growth = 0.0  # megabytes gained since the end of its first job
        self._first_size = self._size = 0.0
        self._pid: int | None = None  # on Windows, `process` may be only a virtual environment's launcher
        self._errors = b""
        self._messages: queue.SimpleQueue[tuple[bytes, bytes] | None] = queue.SimpleQueue()
        self._error_reader = threading.Thread(target=self._keep_errors, daemon=True)
        self._error_reader.start()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with self.process.stdout as stream:
            while (message := protocol.receive(stream)) is not None:
                if message[0] == protocol.PROGRESS:  # only wanted if the job is cut short, so nobody is woken
                    self.best = message[1]
                else:
                    self._messages.put(message)
        self._messages.put(None)

    def _keep_errors(self) -> None:
        with self.process.stderr as stream:
            while chunk := stream.read(_KEPT_ERRORS):
                self._errors = (self._errors + chunk)[-_KEPT_ERRORS:]

    def run(self, job: bytes, timeout: float, memory: float) -> tuple[bytes, bytes]:
        self.best = None
        try:
            protocol.send(self.process.stdin, protocol.JOB, job)
        except OSError:
            raise self._ended() from None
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
                raise self._ended()
            if message[0] == protocol.STARTED:
                self._pid, deadline = int(message[1]), time.monotonic() + timeout + GRACE
            else:
                self._first_size = self._first_size or self._size
                self.growth = self._size - self._first_size
                return message
        if self._pid is None:
            raise RuntimeError(f"the worker could not start within {_START_LIMIT:g} s")
        raise Stopped("time")

    def _ended(self) -> Exception:
        if self._pid is not None:
            return Stopped("crash")
        self._error_reader.join(1)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        said = self._errors.decode(errors="replace").strip() or f"It ended with status {self.process.returncode}."
        hints = "".join(f"\n{path} hides the library of that name; rename it." for path in _shadows(said))
        return RuntimeError(f"the worker could not start:\n{said}{hints}")

    def _megabytes(self) -> float:
        with unforked():
            import psutil

        try:
            return float(psutil.Process(self._pid or self.process.pid).memory_info().rss / 2**20)
        except psutil.Error:
            return 0

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            self.process.stdin.close()

    def disown(self) -> None:
        """In a forked child. The worker ends when its input closes, so only its caller may hold that open."""
        for pipe in (self.process.stdin, self.process.stdout, self.process.stderr):
            pipe.close()
        self.process.returncode = 0  # it is not ours to wait for


def _shadows(traceback: str) -> list[Path]:
    """The user's own files that are named like a library which the traceback speaks of."""
    names = sorted({*_LIBRARIES, *sys.stdlib_module_names}.intersection(re.findall(r"\w+", traceback)))
    folders = [Path(entry) for entry in sys.path if entry and not Path(entry).is_relative_to(sys.base_prefix)]
    return [path for folder in folders for name in names if (path := folder / f"{name}.py").is_file()]
