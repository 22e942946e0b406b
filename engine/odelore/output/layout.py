"""Setting the lines of a report: as plain text, as two-dimensional text for a terminal, or as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import sympy as sp

from odelore.errors import printable
from odelore.notation.display import free_letter, names_of, renamed
from odelore.notation.printing import Row, in_greek, latex, latex_text, plain, pretty

_TALLEST = 12
# The symbols of the JSON form, and the letters that may stand for them.
_LETTERS = {"_n": "njm", "_u": "uzq", "_v": "vwp", "_t": "tspq"}


class Line(NamedTuple):
    """Text, or with `unknowns` a formula."""

    depth: int
    content: Any
    unknowns: tuple[Any, ...] | None = None


def write(lines: Iterable[Line], format: str, width: int = 100) -> str:
    lines = in_plain_letters(list(lines), format)
    if format == "latex":
        bodies = (
            "{}" + r"\quad " * depth + (latex_text(content) if unknowns is None else latex(content, *unknowns))
            for depth, content, unknowns in lines
        )
        return "\\begin{array}{l}\n" + " \\\\\n".join(bodies) + "\n\\end{array}"
    written = []
    for line in lines:
        body = _body(line, format == "pretty", width - 2 * line.depth)
        written += ["  " * line.depth + row for row in body]
        if line.unknowns is not None and len(body) > 1:
            written.append("")
    return "\n".join(written).rstrip()


def _body(line: Line, is_pretty: bool, width: int) -> list[str]:
    """Two-dimensional text is used only where it fits the terminal."""
    if is_pretty and line.unknowns is not None:
        drawn = [row.rstrip() for row in pretty(line.content, *line.unknowns).rstrip().split("\n")]
        if max(map(len, drawn)) <= width and len(drawn) <= _TALLEST:
            return drawn
    text = printable(line.content) if line.unknowns is None else plain(line.content, *line.unknowns)
    return (in_greek(text) if is_pretty else text).split("\n")


def formulas_in(content: Any) -> Iterator[Any]:
    if isinstance(content, Row):
        for part in content:
            yield from formulas_in(part)
    elif not isinstance(content, str):
        yield content


def substituted(content: Any, table: dict[Any, Any]) -> Any:
    if isinstance(content, Row):
        return Row(substituted(part, table) for part in content)
    return content if isinstance(content, str) else renamed(content, table)


def in_plain_letters(lines: list[Line], format: str) -> list[Line]:
    """Plain text keeps the parameter _t, so that it reads back in."""
    taken = names_of(*(e for line in lines for e in (*formulas_in(line.content), *(line.unknowns or ()))))
    table = {}
    for name, choices in _LETTERS.items():
        if name in taken and (name != "_t" or format != "text"):
            taken.add(letter := free_letter(choices, taken))
            table[sp.Symbol(name)] = sp.Symbol(letter)
    return [line._replace(content=substituted(line.content, table)) for line in lines] if table else lines
