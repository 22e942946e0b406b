"""The messages between a caller and its worker. This module imports nothing heavy."""

from __future__ import annotations

import pickle
import struct
from dataclasses import dataclass, field
from typing import IO, Any

_HEADER = struct.Struct("!cQ")
# From the caller, then from the worker. Bodies are pickles, which the receiver opens only if it needs them.
JOB, STARTED, PROGRESS, DONE, FAILED = b"J", b"S", b"P", b"D", b"F"


@dataclass(frozen=True)
class View:
    """How to hand a result back, so that a command need not import SymPy: as "json" data, or as a report."""

    format: str
    steps: bool = False
    width: int = 100

    def of(self, result: Any) -> Any:
        if not hasattr(result, "to_dict"):
            return result
        if self.format == "json":
            return result.to_dict(self.steps)
        return result.text(self.format, self.steps, self.width), result.valid


@dataclass(frozen=True)
class Job:
    """`task` is "module.function" in `odelore.tasks`. `request` holds the fields of its `Request`, if it takes one."""

    task: str
    timeout: float
    request: dict[str, Any] | None = None
    options: dict[str, Any] = field(default_factory=dict)
    view: View | None = None


def send(stream: IO[bytes], kind: bytes, value: Any = None) -> None:
    body = pickle.dumps(value)
    stream.write(_HEADER.pack(kind, len(body)) + body)
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[bytes, bytes] | None:
    """The next message, or None once the other side has gone."""
    header = stream.read(_HEADER.size)
    if len(header) < _HEADER.size:
        return None
    kind, length = _HEADER.unpack(header)
    body = stream.read(length)
    return (kind, body) if len(body) == length else None
