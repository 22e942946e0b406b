"""Cutting pasted text into statements, arguments and items, at the marks that stand outside every bracket."""

from __future__ import annotations

import itertools
import re

from odelore.errors import error_at
from odelore.notation.limits import DEEPEST_NESTING

EQUALS = re.compile(r"(?<![<>!~:=])==?(?![=>])")
# A comma between digits is a decimal comma, which the grammar refuses by name.
_BETWEEN_ITEMS = re.compile(r"(?<!\d),|,(?!\d)|;|&&|\b(?:and|union|with|where|for|subject ?to)\b")
_BEFORE_CONDITION = re.compile(r"(?<=[\w)\]'])\s+(?=[^\W\d]\w*'*[(\[]\0*[)\]]\s*=)")
_LINE_BREAK = re.compile(r"(?<![-+*/^=,&\s])[ \t]*\n(?!\s*[+*/^=&]|\s*-\s)")


def outside(text: str) -> str:
    """The text, with all that is inside brackets blanked out."""
    depth, kept = 0, []
    for character in text:
        depth -= character in ")]}" and depth > 0
        kept.append("\0" if depth else character)
        depth += character in "([{"
    return "".join(kept)


def split(text: str, mark: str | re.Pattern[str]) -> list[str]:
    edges = [0, *(edge for match in re.finditer(mark, outside(text)) for edge in match.span()), len(text)]
    return [part for start, end in zip(edges[::2], edges[1::2], strict=True) if (part := text[start:end].strip())]


def has_equals(text: str) -> bool:
    return EQUALS.search(outside(text)) is not None


def inside(text: str, opening: int) -> str:
    """What the bracket at this position holds."""
    held = outside(text[opening:])[1:]
    length = len(held) - len(held.lstrip("\0"))
    if length == len(held):
        raise error_at(text, opening, "this bracket is never closed")
    return text[opening + 1 : opening + 1 + length]


def unwrapped(text: str) -> str | None:
    """What is inside the brackets, if the whole text is in one pair."""
    return text[1:-1].strip() if re.fullmatch(r"\(\0*\)|\[\0*\]|\{\0*\}", outside(text)) else None


def lines(text: str, is_script: bool) -> list[str]:
    """An equation may go on over several lines, so outside a script a line starts anew only with a second =."""
    found: list[str] = []
    for line in split(text, _LINE_BREAK):
        if found and not is_script and not (has_equals(found[-1]) and has_equals(line)):
            found[-1] += " " + line
        else:
            found.append(line)
    return found


def items(text: str, depth: int = 0) -> list[str]:
    """The equations and conditions in a list, or in a list of lists."""
    found = []
    for part in split(text, _BETWEEN_ITEMS):
        inner = unwrapped(part)
        if inner is not None and depth < DEEPEST_NESTING:
            found += items(inner, depth + 1)
        else:
            found += _run_together(part)
    return found


def _run_together(text: str) -> list[str]:
    """y' = y  y(0) = 1, with only a space between them."""
    hidden = outside(text)
    starts = [0]
    for gap in _BEFORE_CONDITION.finditer(hidden):
        if EQUALS.search(hidden, starts[-1], gap.start()):
            starts.append(gap.end())
    return [text[start:end].strip() for start, end in itertools.pairwise([*starts, len(text)])]
