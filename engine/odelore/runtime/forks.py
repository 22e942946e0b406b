"""A forked child has only the thread that forked, so what another thread was in the middle of never ends there."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.RLock()


@contextmanager
def unforked() -> Iterator[None]:
    """Make other threads, and any fork, wait. For starting a worker, and for imports, which hold locks of their own."""
    with _lock:
        yield


def _renew() -> None:
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_renew)
