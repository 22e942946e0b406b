"""Cutting a line into cells, and telling what a cell holds."""

from __future__ import annotations

import csv
import re

from odelore.errors import InputError

DELIMITERS = "\t;,"
_NAME = r"[^\W\d]\w*"
_PRIMES = "'′″‴’”´`"
_DERIVATIVE = re.compile(
    rf"[\w)\]}}][{_PRIMES}](?!s\b)|\w\"|[Dd]iff\b|Derivative|\bD\d?[a-z]\b|\bD[(\[@]|/ ?d ?\w|\bd[xyt]\b|\\|_dot"
    "|[\u0307\u0308⁽ẋẍẏÿż]"
)
_CONDITION = re.compile(rf"(?:{_NAME}[{_PRIMES}]*|D\(\w+\))\s*[(\[](?!\s*[xtrsz]\s*[)\]])[^=]*[)\]]\s*=|.*\bbounded\b")
_FUNC = re.compile(rf"{_NAME}[(\[]{_NAME}[)\]]")


def has_derivative(cell: str) -> bool:
    return _DERIVATIVE.search(cell) is not None


def is_words(cell: str) -> bool:
    """Whether this is a name, a title or a remark, and no mathematics."""
    return not has_derivative(cell) and not re.search(r"[=*^+]", cell) and bool(re.search(r"[^\W\d_]{2}", cell))


def is_condition(cell: str) -> bool:
    return _CONDITION.match(cell) is not None


def is_func(cell: str) -> bool:
    return _FUNC.fullmatch(cell) is not None


def split(line: str, delimiter: str) -> list[str]:
    """The cells as CSV has them, except that a delimiter inside brackets, as in diff(y, x), divides nothing."""
    try:
        parts = next(csv.reader([re.sub(f'{delimiter} +"', f'{delimiter}"', line)], delimiter=delimiter), [])
    except csv.Error as error:
        raise InputError(f"the line that starts {line[:40]!r} cannot be cut into cells: {error}") from None
    cells: list[str] = []
    start = 0
    while start < len(parts):
        end, depth = start + 1, _depth(parts[start], 0)
        while depth > 0 and end < len(parts):
            end, depth = end + 1, _depth(parts[end], depth)
        end = end if depth == 0 else start + 1
        cells.append(_unwrapped(delimiter.join(parts[start:end]).strip()))
        start = end
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _depth(text: str, depth: int) -> int:
    for bracket in re.findall(r"[][(){}]", text):
        depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
    return depth


def _unwrapped(cell: str) -> str:
    """A spreadsheet keeps ="-y'' = y" from being taken for a formula of its own."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def records(lines: list[str]) -> list[str]:
    """The lines that hold something, with those of one quoted cell joined."""
    found: list[str] = []
    number = 0
    while number < len(lines):
        end = number + 1
        if lines[number].count('"') % 2 and re.search(r'(?:^|[\t;,])"[^"]*(?:""[^"]*)*$', lines[number]):
            closing = (n for n in range(end, len(lines)) if '"' in lines[n])
            if (last := next(closing, None)) is not None and re.match(r'[^"]*(?:""[^"]*)*"(?:$|[\t;,])', lines[last]):
                end = last + 1
        found.append("\n".join(lines[number:end]))
        number = end
    return [record for record in found if record.strip(DELIMITERS + ' "\u00a0')]
