"""Telling what kind of batch file a text is, and reading the kinds that are JSON."""

from __future__ import annotations

import json
import re
from typing import Any

from odelore.batches import lists, tables
from odelore.batches.cases import Case
from odelore.errors import InputError
from odelore.files import Warn

_INVISIBLE = str.maketrans(dict.fromkeys("\ufeff\u200b\x1a", ""))
# Equations may start with a bracket too, as in {y'[x] == 1, y[0] == 0}, but never with a quotation mark after it.
_OBJECT = re.compile(r"""\{\s*(?:["“”]|'\w+'\s*:|(?:id|ode)\s*:(?!=)|\}|\Z)""")
_ARRAY = re.compile(r"""\[\s*(?:["“”\]]|\[\s*"|\Z|""" + _OBJECT.pattern + ")")
_SPACE = re.compile(r"[\s,]*")


class _Pairs(list[tuple[str, Any]]):
    """A JSON object that keeps a repeated key."""


_DECODER = json.JSONDecoder(object_pairs_hook=_Pairs, parse_constant=str, strict=False)


def read_cases(text: str, warn: Warn = lambda _: None) -> list[Case]:
    """JSON, a table, or an equation a line. Blank lines and comments are passed over."""
    lines = [line.strip(" \u00a0") for line in text.translate(_INVISIBLE).split("\n")]
    if numbered := next((line for line in lines if re.match(r"#\d+[\s,;.:)].*=", line)), None):
        warn(f"{numbered[:60]!r} and any line like it is a comment; drop the # if it is a case")
    lines = ["" if lists.is_comment(line) else line for line in lines]
    text = "\n".join(lines)
    if _ARRAY.match(text.lstrip()) or any(_OBJECT.match(line.lstrip()) for line in lines):
        return _read_json(text)
    table = tables.read(lines)
    return lists.read(lines, warn) if table is None else table


def _read_json(text: str) -> list[Case]:
    """Values one after another, each on one line or on several. A broken line costs only itself."""
    cases: list[Case] = []
    position = 0
    while (position := _SPACE.match(text, position).end()) < len(text):  # type: ignore[union-attr]
        end = text.find("\n", position) % (len(text) + 1)
        line = text[position:end].strip()
        if not (_OBJECT.match(line) or _ARRAY.match(line) or line[0] == '"'):
            cases += lists.read([line], lambda _: None)
            position = end
            continue
        spans_lines = line[0] == "[" or line[-1] in "{[,"
        try:
            value, length = _DECODER.raw_decode(text[position:] if spans_lines else line)
            cases += _cases_in(value)
            position += length
        except (ValueError, RecursionError) as error:
            reason = getattr(error, "msg", "it is nested too deeply, or a number is too long")
            number = text.count("\n", 0, position) + getattr(error, "lineno", 1)
            if line[0] == "[" or line == "{":
                raise InputError(f"line {number} is not valid JSON: {reason}") from None
            cases.append(Case.unreadable(line, f"line {number} is not valid JSON: {reason}"))
            position = end
    return cases


def _cases_in(value: Any) -> list[Case]:
    if isinstance(value, _Pairs) and len(value) == 1 and value[0][0].lower() in ("cases", "equations", "odes"):
        value = value[0][1]
    return [_case(item) for item in (value if type(value) is list else [value])]


def _case(value: Any) -> Case:
    if isinstance(value, _Pairs):
        case = Case.of_pairs((key, _as_data(item)) for key, item in value)
        if isinstance(ode := case.fields.get("ode"), str) and (escape := re.search(r"[\b\f\t\r\n](?=[a-z]{2})", ode)):
            letter = json.dumps(escape[0])[2]
            return Case(case.fields, f"JSON takes \\{letter} for a control character; in LaTeX, write \\\\{letter}")
        return case
    if isinstance(value, str):
        return _case(_Pairs([("ode", value)]))
    return Case.unreadable(json.dumps(_as_data(value)), 'a case is text, or an object such as {"ode": "y\' = y"}')


def _as_data(value: Any) -> Any:
    if isinstance(value, _Pairs):
        return {key: _as_data(item) for key, item in value}
    return [_as_data(item) for item in value] if isinstance(value, list) else value
