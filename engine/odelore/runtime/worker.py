"""A worker process: it runs one job after another, and ends when its caller does."""

from __future__ import annotations

import gc
import importlib
import os
import queue
import signal
import sys
import threading
import time
import traceback
import warnings
from dataclasses import replace
from typing import IO, Any

from odelore.errors import InputError, system_error
from odelore.runtime import protocol
from odelore.runtime.stand_ins import StandIns, keep_relations_as_written

_STD_INPUT_HANDLE = -10
_BACKSTOP = 5  # seconds of processor time past the limit, after which a worker without a caller ends


def main() -> None:
    jobs: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    output = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not corrupt the messages
    threading.Thread(target=_listen, args=(_private_input(), jobs), daemon=True).start()
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(4000)
    # Loading makes many objects and little garbage, so the collector would only slow it down.
    gc.disable()
    from odelore.algebra import budget
    from odelore.algebra.lean import make_sympy_lean

    make_sympy_lean()
    importlib.import_module("odelore.tasks.answering")
    library = importlib.import_module("odelore.matching.library")
    keep_relations_as_written()
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGALRM, lambda *_: budget.check_clock())
    gc.freeze()
    gc.set_threshold(300_000, 10, 10)  # most jobs then end, and free their caches, before a collection
    gc.enable()
    reading = library.read_ahead()
    while True:
        body, stand_ins = jobs.get(), StandIns()
        try:
            kind, value = protocol.DONE, _run(_open(body, stand_ins), output, stand_ins)
        except (InputError, MemoryError) as error:
            kind, value = protocol.FAILED, error
        except budget.OutOfTime:
            kind, value = protocol.FAILED, TimeoutError()
        except budget.GaveUp:
            kind, value = protocol.FAILED, InputError("the input is too large to work with")
        except OSError as error:
            kind, value = protocol.FAILED, RuntimeError(system_error(error))
        except Exception:
            kind, value = (
                protocol.FAILED,
                RuntimeError(f"odelore has a fault; please report it:\n{traceback.format_exc()}"),
            )
        budget.stop_clock()
        _set_timers(0)
        protocol.send(output, kind, stand_ins.dumps(value))
        # Clear up while nobody waits, so that the next job finds a compact heap.
        budget.forget()
        gc.collect(1)
        while jobs.empty() and next(reading, None):
            pass


def _private_input() -> IO[bytes]:
    """Move the jobs off standard input. On Windows, loading NumPy inspects that, and waits for any read in progress."""
    stream = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        ctypes.windll.kernel32.SetStdHandle(_STD_INPUT_HANDLE, ctypes.c_void_p(msvcrt.get_osfhandle(0)))
    return stream


def _listen(stream: IO[bytes], jobs: queue.SimpleQueue[bytes]) -> None:
    while (message := protocol.receive(stream)) is not None:
        jobs.put(message[1])
    os._exit(0)


def _open(body: bytes, stand_ins: StandIns) -> protocol.Job:
    try:
        job: protocol.Job = stand_ins.loads(body)
    except (AttributeError, ImportError) as error:
        raise InputError(f"the input holds an object that odelore does not support: {error}") from None
    return job


def _set_timers(seconds: float) -> None:
    """The alarm interrupts SymPy, which never looks at our clock. The other timer's default action ends the process."""
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_REAL, seconds + 0.01 if seconds else 0, 0.05)
        signal.setitimer(signal.ITIMER_PROF, 2 * seconds + _BACKSTOP if seconds else 0)


def _run(job: protocol.Job, output: IO[bytes], stand_ins: StandIns) -> Any:
    from odelore.algebra import budget
    from odelore.algebra.numeric import precise
    from odelore.tasks.problem import Request

    def progress(best: Any) -> None:
        with budget.clock_paused():
            protocol.send(output, protocol.PROGRESS, stand_ins.dumps(best))

    module, _, name = job.task.partition(".")
    task = getattr(importlib.import_module(f"odelore.tasks.{module}"), name)
    protocol.send(output, protocol.STARTED, b"%d" % os.getpid())
    start = time.perf_counter()
    budget.start_job(job.timeout, bool(job.request and job.request.pop("deep")))
    _set_timers(job.timeout)
    arguments = [] if job.request is None else [Request(**job.request, progress=progress)]
    value = precise(task)(*arguments, **job.options)  # once, and not for each evaluation
    budget.stop_clock()
    if hasattr(value, "seconds"):
        value = replace(value, seconds=round(time.perf_counter() - start, 4))
    return value if job.view is None else job.view.of(value)


if __name__ == "__main__":
    main()
