"""One case of a batch, and the names of its keys."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

# Each key, with the headings that a table may have for it.
_HEADINGS = {
    "id": "id|#|no|nr|number|name|label",
    "ode": "ode|odes|equation|equations|eq|eqn|differential equation|differential equations",
    "func": "func|function|unknown|unknown function",
    "ics": "ics|conditions|condition|initial conditions|initial condition|initial values|boundary conditions|bcs",
    "assume": "assume|assumptions",
}
_KEYS = {heading: key for key, headings in _HEADINGS.items() for heading in headings.split("|")}
_SIMILAR = 0.75


@dataclass(frozen=True)
class Case:
    """`fault` says why the case cannot be run, and `warnings` where it may not be what was meant."""

    fields: Mapping[str, Any] = field(default_factory=dict)
    fault: str | None = None
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, source: Any) -> Case:
        """From an equation, or from a mapping."""
        if isinstance(source, Case):
            return source
        return cls.of_pairs(source.items()) if isinstance(source, Mapping) else cls({"ode": source})

    @classmethod
    def of_pairs(cls, pairs: Iterable[tuple[Any, Any]]) -> Case:
        """Keys may be in any letter case, and empty values count as absent."""
        fields: dict[str, Any] = {}
        fault, others = None, []
        for name, value in pairs:
            if value is None or (isinstance(value, str) and not value.strip()):
                continue
            key = _plain(name)
            if key not in _HEADINGS:
                others.append(str(name))
            elif fields.setdefault(key, value) is not value:
                fault = f'the case has the key "{key}" twice'
        near = [(name, meant) for name in others if (meant := _probable_key(name)) and meant not in fields]
        warnings = (f'the key "{name}" is not known, and was passed over; it may mean "{key}"' for name, key in near)
        if "ode" not in fields:
            fault = 'the case has no key "ode", or it is empty'
        return cls(fields, fault, tuple(warnings))

    @classmethod
    def unreadable(cls, line: str, fault: str) -> Case:
        return cls({"ode": line[:200]}, fault)


def key_of(heading: str) -> str | None:
    return _KEYS.get(_plain(heading))


def as_id(text: str) -> int | str:
    return int(text.removesuffix(".0")) if re.fullmatch(r"(0|[1-9][0-9]{0,14})(\.0)?", text) else text


def _plain(name: Any) -> str:
    return " ".join(str(name).lower().replace("_", " ").strip(" .:\ufeff").split())


def _probable_key(name: str) -> str | None:
    word = _plain(name).rstrip("0123456789 ")
    known = [heading for heading, key in _KEYS.items() if key != "id" or heading == key]
    shuffled = [key for key in _HEADINGS if sorted(key) == sorted(word)]
    close = shuffled or difflib.get_close_matches(word, known, 1, _SIMILAR)
    return key_of(close[0]) if close else None
