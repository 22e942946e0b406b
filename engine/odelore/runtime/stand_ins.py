"""Pickles that hold a user's own SymPy classes, which a worker cannot import.

The worker gets a plain function or symbol of the same name in place of each, and the result gets the original back.
"""

from __future__ import annotations

import copyreg
import functools
import io
import pickle
from typing import Any


class Originals:
    """The caller's side of one job."""

    def __init__(self) -> None:
        self._numbers: dict[Any, int] = {}

    def dumps(self, value: Any) -> bytes:
        return _dumps(value, self._describe)

    def loads(self, body: bytes) -> Any:
        return _loads(body, list(self._numbers).__getitem__)

    def _describe(self, value: Any) -> tuple[int, str, dict[str, bool] | None] | None:
        if isinstance(value, type) and _derives(value, "Function") and (_is_own(value) or hasattr(value, "_imp_")):
            name, assumptions = value.__name__, None
        elif _is_own(type(value)) and _derives(type(value), "Symbol"):
            name, assumptions = value.name, value.assumptions0
        else:
            return None
        return self._numbers.setdefault(value, len(self._numbers)), name, assumptions


class StandIns:
    """The worker's side of one job."""

    def __init__(self) -> None:
        self._numbers: dict[Any, int] = {}

    def loads(self, body: bytes) -> Any:
        return _loads(body, self._make)

    def dumps(self, value: Any) -> bytes:
        return _dumps(value, self._number) if self._numbers else pickle.dumps(value)

    def _make(self, description: tuple[int, str, dict[str, bool] | None]) -> Any:
        import sympy as sp

        number, name, assumptions = description
        if assumptions is None:
            stand_in = sp.Function(name, stands_for=number)
        else:
            stand_in = sp.Dummy(name, dummy_index=number, **assumptions)
        self._numbers[stand_in] = number
        return stand_in

    def _number(self, value: Any) -> int | None:
        return self._numbers.get(value) if isinstance(value, type) or _derives(type(value), "Symbol") else None


def keep_relations_as_written() -> None:
    """Unpickled in the usual way, a > 0 would be True for a positive symbol, and K(1/2) would be gamma functions."""
    import sympy as sp

    for kind in (sp.Eq, sp.Ne, sp.Lt, sp.Le, sp.Gt, sp.Ge, sp.elliptic_k, sp.Abs):
        copyreg.pickle(kind, _as_written)


def _as_written(relation: Any) -> Any:
    return functools.partial(relation.func, evaluate=False), relation.args


def _is_own(kind: type) -> bool:
    return (kind.__module__ or "sympy").partition(".")[0] not in ("builtins", "sympy", "odelore")


def _derives(kind: type, name: str) -> bool:
    """`issubclass`, without importing SymPy."""
    return any(base.__name__ == name and str(base.__module__).startswith("sympy.") for base in kind.__mro__)


def _dumps(value: Any, identify: Any) -> bytes:
    def reduced(part: Any) -> Any:
        return _as_written(part) if _derives(type(part), "Relational") else NotImplemented

    stream, members = io.BytesIO(), {"persistent_id": staticmethod(identify), "reducer_override": staticmethod(reduced)}
    type("Pickler", (pickle.Pickler,), members)(stream).dump(value)
    return stream.getvalue()


def _loads(body: bytes, find: Any) -> Any:
    return type("Unpickler", (pickle.Unpickler,), {"persistent_load": staticmethod(find)})(io.BytesIO(body)).load()
