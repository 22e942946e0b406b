"""Many equations at once: reading a file of cases, running them, and resuming a file of results."""

from odelore.batches.running import batch

__all__ = ["batch"]
