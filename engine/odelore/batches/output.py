"""A file of results that one run at a time adds to, and that a later run resumes."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from odelore.batches.cases import Case
from odelore.batches.running import Row, Settings
from odelore.errors import InputError
from odelore.files import Warn

_RETRY = 0.2  # seconds between looks at another run's lock


@contextlib.contextmanager
def locked(output: Path, warn: Warn) -> Iterator[None]:
    """Wait for any other run on this file. The system frees the lock of a run that is killed."""
    path, waited = _beside(output, "lock"), False
    while True:
        with path.open("ab") as lock:
            if _try_lock(lock) and _is_at(lock, path):
                try:
                    yield
                finally:
                    with contextlib.suppress(OSError):  # Windows keeps a file that is open
                        path.unlink()
                return
        if not waited:
            warn(f"another run is writing {output}; waiting for it to end")
        waited = True
        time.sleep(_RETRY)


def _try_lock(file: IO[bytes]) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


def _is_at(file: IO[bytes], path: Path) -> bool:
    """The run before may have removed the file after we opened it."""
    try:
        return os.path.samestat(os.fstat(file.fileno()), path.stat())
    except FileNotFoundError:
        return False


def unfinished(cases: list[tuple[Any, Case]], settings: Settings, output: Path, warn: Warn) -> list[tuple[Any, Case]]:
    """The cases that have no row yet. Rows get their cases' present numbers, and make way for those that are redone."""
    data = output.read_bytes() if output.exists() else b""
    rows = _read_rows(data, output)
    free = {n for n, row in enumerate(rows) if row.get("stopped") != "crash"}
    left = cases
    for same_id in (True, False):
        left = _claim(left, rows, free, settings, same_id)
    redone = {_subject(id, case.fields.get("ode", "")) for id, case in left}
    numbers = {str(case.fields.get("ode", "")) for id, case in left if type(id) is int}
    stale = {
        n
        for n, row in enumerate(rows)
        if (n in free or row.get("stopped") == "crash")
        and row.get("task", settings.task) == settings.task
        and (_subject(row["id"], row["ode"]) in redone or (type(row["id"]) is int and row["ode"] in numbers))
    }
    if stale:
        with _beside(output, "replaced").open("ab") as old:
            old.write(_lines([rows[n] for n in sorted(stale)]))
        warn(f"{len(stale)} of the rows will be redone, and were moved to {_beside(output, 'replaced')}")
    if free - stale:
        warn(f"{len(free - stale)} of the rows in {output} belong to other cases or another task, and were kept")
    if (kept := _lines([row for n, row in enumerate(rows) if n not in stale])) != data:
        _replace(output, kept)
    return left


def _claim(
    cases: list[tuple[Any, Case]], rows: list[Row], free: set[int], settings: Settings, same_id: bool
) -> list[tuple[Any, Case]]:
    """Give each case a free row with its fingerprint, and return the cases that got none."""
    places = defaultdict(list)
    for n in sorted(free, reverse=True):
        places[str(rows[n].get("fingerprint")), same_id and repr(rows[n]["id"])].append(n)
    left = []
    for id, case in cases:
        keys = ((settings.fingerprint(case, stop), same_id and repr(id)) for stop in (None, "time", "memory"))
        if found := next(filter(None, map(places.get, keys)), None):
            free.remove(n := found.pop())
            rows[n]["id"] = id
        else:
            left.append((id, case))
    return left


def _subject(id: Any, ode: Any) -> tuple[str, str]:
    return repr(id), str(ode)


def _read_rows(data: bytes, output: Path) -> list[Row]:
    """The whole rows. The last one may have been cut off."""
    rows = []
    lines = data.split(b"\n")
    for number, line in enumerate(lines, start=1):
        try:
            row = json.loads(line)
        except (ValueError, RecursionError):
            if not line.strip() or (number == len(lines) and b'{"id"'.startswith(line[:5])):
                continue
            row = None
        if not (isinstance(row, dict) and {"id", "status"} <= row.keys() and isinstance(row.get("ode"), str)):
            raise InputError(f"{output} exists, and line {number} is not a batch result; the file was left as it is")
        rows.append(row)
    return rows


def _lines(rows: list[Row]) -> bytes:
    return "".join(json.dumps(row) + "\n" for row in rows).encode()


def _replace(output: Path, data: bytes) -> None:
    """All at once, so that a kill or a full disk loses nothing."""
    draft = _beside(output, "new")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(output, draft)
        draft.replace(output.resolve())
    finally:
        draft.unlink(missing_ok=True)


def _beside(output: Path, suffix: str) -> Path:
    return Path(f"{output.resolve() if output.is_symlink() else output}.{suffix}")
