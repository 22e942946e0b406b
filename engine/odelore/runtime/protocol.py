"""The messages between a caller and its worker. This module imports nothing heavy."""

from __future__ import annotations

import struct
from dataclasses import dataclass, field
from typing import IO, Any

_HEADER = struct.Struct("!cQ")
_LARGEST_READ = 2**20
# From the caller, then from the worker. STARTED holds a process id, and the others hold pickles.
JOB, STARTED, PROGRESS, DONE, FAILED = b"J", b"S", b"P", b"D", b"F"


@dataclass(frozen=True)
class View:
    """How to hand a result back, so that a command need not import SymPy: as "json" data, or as a report."""

    format: str
    steps: bool = False
    width: int = 100
    in_full: bool = False

    def of(self, result: Any) -> Any:
        if not hasattr(result, "to_dict"):
            return result
        if self.format == "json":
            return result.to_dict(self.steps)
        return result.text(self.format, self.steps, self.width, self.in_full), result.valid


@dataclass(frozen=True)
class Job:
    """`task` is "module.function" in `odelore.tasks`. `request` holds the fields of its `Request`, if it takes one."""

    task: str
    timeout: float
    request: dict[str, Any] | None = None
    options: dict[str, Any] = field(default_factory=dict)
    view: View | None = None


def send(stream: IO[bytes], kind: bytes, body: bytes) -> None:
    left = memoryview(_HEADER.pack(kind, len(body)) + body)
    while left:
        left = left[stream.write(left) :]
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[bytes, bytes] | None:
    """The next message, or None once the other side has gone."""
    try:
        kind, length = _HEADER.unpack(_read(stream, _HEADER.size))
        return kind, _read(stream, length)
    except EOFError:
        return None


def _read(stream: IO[bytes], length: int) -> bytes:
    data = bytearray()
    while len(data) < length:
        if not (chunk := stream.read(min(length - len(data), _LARGEST_READ))):
            raise EOFError
        data += chunk
    return bytes(data)
