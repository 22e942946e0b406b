"""Reading a YAML file as plain data that remembers its lines. Tags are refused, so a file cannot run code."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml

from odelore.errors import RuleError, printable
from odelore.files import read_text
from odelore.notation.limits import DEEPEST_NESTING, LARGEST_RULE_FILE, MOST_YAML_ALIASES

Place = tuple[str | int, ...]
Schema = TypeVar("Schema", bound=msgspec.Struct)
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def suggestion(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, sorted(known), n=1)
    return f"; did you mean {close[0]}?" if close else ""


@dataclass
class Document:
    """Every scalar is kept as text, so that a formula such as 0.1, `no` or `y` stays what was typed."""

    path: Path
    text: str

    def __post_init__(self) -> None:
        self.lines: dict[Place, int] = {}
        self._anchors: dict[str, Any] = {}
        self._aliases = 0

    @classmethod
    def read(cls, path: Path) -> Document:
        if path.is_file() and path.stat().st_size > 4 * LARGEST_RULE_FILE:
            raise RuleError(f"{path}:1: the file is longer than the limit of {LARGEST_RULE_FILE} characters")
        return cls(path, read_text(path))

    def error(self, place: Place, message: str) -> RuleError:
        while place and place not in self.lines:
            place = place[:-1]
        return self._error_on(self.lines.get(place, 1), message)

    def _error_on(self, line: int, message: str) -> RuleError:
        return RuleError(printable(f"{self.path}:{line}: {message}"))

    def load(self, schema: type[Schema]) -> Schema:
        data = self._parse()
        if not isinstance(data, dict):
            raise self.error((), "expected keys with values, beginning with `id: name`")
        try:
            return msgspec.convert(data, schema, strict=False)
        except msgspec.ValidationError as error:
            raise self._explain(str(error), schema) from None

    def _explain(self, message: str, schema: type[msgspec.Struct]) -> RuleError:
        problem, _, where = message.partition(" - at `$")
        place = tuple(int(part) if part.isdigit() else part for part in re.findall(r"\w+", where))
        if unknown := re.match(r"Object contains unknown field `(.*)`", problem, re.DOTALL):
            definitions = msgspec.json.schema(schema)["$defs"].values()
            known = (key for definition in definitions for key in definition.get("properties", ()) if key != unknown[1])
            return self.error((*place, unknown[1]), f"unknown key {unknown[1]}{suggestion(unknown[1], known)}")
        if missing := re.match(r"Object missing required field `(.*)`", problem):
            return self.error(place, f"the key {missing[1]} is missing")
        hint = (
            "; put quotes around a formula that has a colon, or starts with a bracket"
            if "Expected `str" in problem
            else ""
        )
        if place == ("id",):
            hint = "; use lower-case letters, digits and hyphens"
        return self.error(place, f"{'.'.join(map(str, place))}: {problem.replace('`', '')}{hint}")

    def _parse(self) -> Any:
        if len(self.text) > LARGEST_RULE_FILE:
            raise self.error((), f"the file is longer than the limit of {LARGEST_RULE_FILE} characters")
        framing = yaml.StreamStartEvent | yaml.DocumentStartEvent | yaml.DocumentEndEvent | yaml.StreamEndEvent
        events = (event for event in yaml.parse(self.text, _LOADER) if not isinstance(event, framing))
        try:
            documents: list[tuple[Any, Any]] = [(event, self._value(event, events, ())) for event in events]
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            problem = getattr(error, "problem", None) or getattr(error, "reason", "")
            advice = "check the indentation, and put quotes around text with special characters"
            raise self._error_on(mark.line + 1 if mark else 1, f"bad YAML: {problem}; {advice}") from None
        documents = [(event, value) for event, value in documents if value is not None]
        if len(documents) > 1:
            raise self._error_on(documents[1][0].start_mark.line + 1, "a second document; keep each in its own file")
        return documents[0][1] if documents else None

    def _value(self, event: Any, events: Iterator[Any], place: Place) -> Any:
        line = event.start_mark.line + 1
        self.lines.setdefault(place, line)
        if len(place) > DEEPEST_NESTING:
            raise self._error_on(line, f"the nesting is deeper than the limit of {DEEPEST_NESTING}")
        if isinstance(event, yaml.AliasEvent):
            self._aliases += 1
            if self._aliases > MOST_YAML_ALIASES:
                raise self._error_on(line, f"more YAML aliases than the limit of {MOST_YAML_ALIASES}")
            if event.anchor not in self._anchors:
                raise self._error_on(line, f"unknown alias {event.anchor}; put quotes around text that starts with *")
            return self._anchors[event.anchor]
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self._error_on(line, f"the tag {event.tag} is not allowed: this file is data")
        if isinstance(event, yaml.ScalarEvent):
            value: Any = None if event.value == "" and not event.style else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                value.append(self._value(item, events, (*place, len(value))))
        else:
            value = self._mapping(events, place)
        if event.anchor:
            self._anchors[event.anchor] = value
        return value

    def _mapping(self, events: Iterator[Any], place: Place) -> dict[str, Any]:
        mapping = {}
        while not isinstance(key := next(events), yaml.MappingEndEvent):
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise self._error_on(line, "a key must be a plain name")
            if (*place, key.value) in self.lines:
                raise self._error_on(line, f"the key {key.value} is given twice; remove one")
            self.lines[*place, key.value] = line
            mapping[key.value] = self._value(next(events), events, (*place, key.value))
        return {key: value for key, value in mapping.items() if value is not None}
