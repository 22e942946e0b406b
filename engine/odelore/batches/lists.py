"""An equation a line: alone, in a numbered list, or in a table that has no header."""

from __future__ import annotations

import itertools
import re
from dataclasses import replace

from odelore.batches import cells
from odelore.batches.cases import Case, as_id, key_of
from odelore.files import Warn

_NUMBER = r"[0-9]{1,9}(?:[.-][0-9]{1,9})*[a-z]?"
_LETTER = r"[a-h]|i{1,3}|iv|vi{0,3}"
_WORD = r"(?i:problem|exercise|example|equation|question|case|ex|eq|no|nr)\.?\s*"
# A label that cannot be part of an equation: "2. ", "2)", "(2) ", "[2] ", "2:", "b)", "Problem 2", or a bullet.
_LABEL = re.compile(
    rf"(?:{_WORD}({_NUMBER})(?:[.):]\s*|\s+)|({_NUMBER}|{_LETTER})(?:\.?\)\s*|\.\s+)|({_NUMBER}):\s*"
    rf"|[(\[]({_NUMBER}|{_LETTER})[)\]][.:]?\s+|[*•◦▪]\s+)(?=[^\s*/^=+])"
)
_LABEL_AFTER = re.compile(rf"\s\s+\(({_NUMBER})\)$")
# A number that may be a label or a part of the equation: "2 y'' = y", "6.1 y'' = y", "2.y'' = y" or "2 - y'' = y".
_BARE_NUMBER = re.compile(r"\(?([0-9]{1,9}(?:\.[0-9]{1,9})*)(?:\s+|[.)])(?=[^\s*/^=+)])(?<!\.(?=\d))")


def is_comment(line: str) -> bool:
    """A spreadsheet may head its first column with #, and writes #NAME? or #N/A in a cell that it cannot compute."""
    if line.startswith("#") and any(key_of(c) == "ode" for d in cells.DELIMITERS for c in line.split(d)[1:]):
        return line[1:].lstrip(" ")[0] not in cells.DELIMITERS
    return re.match(r'\s*(?:#(?!NAME\?|N/A|[A-Z/0]+!)|```\w*$|//|%(?:\s|%|$))|"#[^"]*"[\t;,]*$', line) is not None


def read(lines: list[str], warn: Warn) -> list[Case]:
    records = [re.sub(r'\s+#[^"\t]*$', "", record).strip() for record in cells.records(lines)]
    while len(records) > 1 and (cells.is_words(records[0]) or re.fullmatch("sep=.", records[0])):
        title = records.pop(0).strip(cells.DELIMITERS + '"')
        if key_of(title) != "ode" and not title.startswith("sep="):
            warn(f"{title[:60]!r} was taken for a title, and passed over")
    has_id_column = any(re.match(r"[\w. -]*,\D", record) for record in records)
    return _with_bare_numbers(
        [
            _labelled(_case(record))
            if has_id_column or not re.match(r"-?\d+,\d", record)
            else Case.unreadable(record, "ambiguous: is this an id or a decimal comma? Add a header, or use a point")
            for record in records
        ]
    )


def _case(record: str) -> Case:
    """Tell the cells of a line apart by what they hold."""
    rows = (cells.split(record, delimiter) for delimiter in cells.DELIMITERS)
    row = _rejoined(next((row for row in rows if len(row) > 1), [_only_cell(record)]))
    equations = [n for n, cell in enumerate(row) if cells.has_derivative(cell)]
    if len(row) == 1 or not equations:
        return Case({"ode": row[0] if len(row) == 1 else record})
    column = next((n for n in equations if not cells.is_condition(row[n])), equations[0])
    before, after = row[:column], row[column + 1 :]
    if not before and not re.search('["\t]', record) and all("=" in cell for cell in after):
        return Case({"ode": record.rstrip(",; ")})  # an equation with its conditions, which the notation reads
    fields: dict[str, object] = {"ode": row[column]}
    ics = []
    for n, cell in enumerate([*before, *after]):
        if cells.is_func(cell) and "func" not in fields:
            fields["func"] = cell
        elif "=" in cell or cells.is_condition(cell):
            ics.append(cell.replace("\n", ", "))
        elif cells.is_words(cell) or (n < column and not cells.has_derivative(cell)):
            fields.setdefault("id", as_id(cell.strip("().") if re.fullmatch(r"\(?\d+[.)]", cell) else cell))
        else:
            advice = "put an id first or add a header, write a product with *, and a decimal with a point"
            return Case.unreadable(record, f"ambiguous: is {cell!r} a cell or a part of the equation? Please {advice}")
    return Case(fields | {"ics": ", ".join(ics)} if ics else fields)


def _only_cell(record: str) -> str:
    record = record.rstrip(",;") if record[0] == '"' else record
    return " ".join(cells.split(record, "\t")) if record.startswith(('"', '="')) else record.rstrip(",")


def _rejoined(row: list[str]) -> list[str]:
    """Tabs may only line an equation up, as in `y''  + y  = 0`. Empty cells are dropped."""
    joined: list[str] = []
    for cell in filter(None, row):
        last = joined[-1] if joined else ""
        goes_on = cell[0] in "=+*/^" or (cell[0] == "-" and cells.has_derivative(last))
        if last and (last[-1] in "=+-*/^" or goes_on):
            joined[-1] += " " + cell
        else:
            joined.append(cell)
    return joined


def _labelled(case: Case) -> Case:
    ode = case.fields["ode"]
    label = None if case.fault or "id" in case.fields else _LABEL.match(ode) or _LABEL_AFTER.search(ode)
    if label is None:
        return case
    named = {"id": as_id(label[label.lastindex])} if label.lastindex else {}
    return replace(case, fields={**case.fields, **named, "ode": ode[: label.start()] + ode[label.end() :]})


def _with_bare_numbers(cases: list[Case]) -> list[Case]:
    """In `2 y'' = y`, the 2 is a label if the lines count up to it from 1, and a factor if nothing is numbered."""
    bare = [None if c.fault or "id" in c.fields else _BARE_NUMBER.match(c.fields["ode"]) for c in cases]
    labels = [match[1] if match else str(c.fields.get("id", "")) for match, c in zip(bare, cases, strict=True)]
    counted = len(list(itertools.takewhile(lambda pair: str(pair[0]) == pair[1], enumerate(labels, start=1))))
    numbers = [tuple(map(int, re.findall("[0-9]{1,9}", label))) for label in labels]
    rising = len(cases) > 1 and all(numbers) and all(a < b for a, b in itertools.pairwise(numbers))
    is_list = counted > 1 or rising or any(isinstance(c.fields.get("id"), int) for c in cases)
    is_list |= any(a and b and c and a[-1] + 2 == b[-1] + 1 == c[-1] for a, b, c in _triples(numbers))
    dashed = len(cases) > 1 and all(re.match(r"[-–]\s", c.fields["ode"]) for c in cases)
    found = []
    for n, (case, match) in enumerate(zip(cases, bare, strict=True)):
        rest = case.fields["ode"][match.end() :] if match else ""
        if dashed:
            case = replace(case, fault="ambiguous: is the dash a bullet or a minus? Drop it, or the space after it")
        elif match and n < counted > 1 and not rest.startswith("- "):
            case = replace(case, fields={**case.fields, "id": n + 1, "ode": rest})
        elif match and is_list:
            advice = f'Write "{match[1]})" for the one, and join it to the equation with * or - for the other'
            case = replace(case, fault=f"ambiguous: is {match[1]} the line's number or a part of it? {advice}")
        elif match and not re.match(r"-\s", rest) and match[1].isdigit():
            case = replace(case, warnings=("a number that starts a line was taken for a factor, not for an id",))
        found.append(case)
    return found


def _triples(items: list[tuple[int, ...]]) -> zip[tuple[tuple[int, ...], ...]]:
    return zip(items, items[1:], items[2:], strict=False)
