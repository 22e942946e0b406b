"""CSV and TSV with a header, as spreadsheets save them."""

from __future__ import annotations

from dataclasses import replace

from odelore.batches import cells
from odelore.batches.cases import Case, as_id, key_of
from odelore.errors import InputError


def read(lines: list[str]) -> list[Case] | None:
    """The cases, or None if no header comes before the first equation. Rows above the header are its title."""
    records = cells.records(lines)
    for number, record in enumerate(records):
        delimiter = max(cells.DELIMITERS, key=lambda d: sum(map(bool, map(key_of, cells.split(record, d)))))
        header = cells.split(record, delimiter)
        is_title = len(header) == 1 and any(_is_header(later) for later in records[number + 1 : number + 4])
        if "ode" in map(key_of, header) and not is_title:
            if len(header) == 1:  # the rows' cells are told apart as if there were no header
                return None
            keys = _keys(header)
            rows = (cells.split(row, delimiter) for row in records[number + 1 :])
            return [_case(keys, row, delimiter) for row in rows if row != header]
        if "=" in record and cells.has_derivative(record) and not any(map(_is_header, records[number : number + 4])):
            break
    return None


def _is_header(record: str) -> bool:
    rows = (cells.split(record, delimiter) for delimiter in cells.DELIMITERS)
    return any(len(row) > 1 and "ode" in map(key_of, row) for row in rows)


def _keys(header: list[str]) -> list[str]:
    """The key of each column. Of two that may be the id, such as `no` and `name`, one is a remark."""
    keys = [key_of(heading) or heading for heading in header]
    ids = sorted((n for n, key in enumerate(keys) if key == "id"), key=lambda n: header[n].lower() != "id")
    for column in ids[1:]:
        keys[column] = "remark"
    for key in ("ode", "func"):
        if keys.count(key) > 1:
            named = " and ".join(repr(heading) for heading in header if key_of(heading) == key)
            raise InputError(f"the columns {named} may each be the {key}; rename all but one")
    return keys


def _case(keys: list[str], row: list[str], delimiter: str) -> Case:
    beyond = row[len(keys) :]
    if keys[-1] == "ics" and all(map(cells.is_condition, beyond)):
        keys, beyond = keys + ["ics"] * len(beyond), []
    pairs = [(key, as_id(cell) if key == "id" else cell) for key, cell in zip(keys, row, strict=False)]
    lists = {key: [cell for k, cell in pairs if k == key and cell] for key in ("ics", "assume")}
    joined = [(key, ", ".join(map(str, found)).replace("\n", ", ")) for key, found in lists.items()]
    case = Case.of_pairs([*(pair for pair in pairs if pair[0] not in lists), *joined])
    if beyond:
        return replace(case, fault=f"the row has more cells than the header; quote a cell that holds {delimiter!r}")
    strays = [key for key, cell in pairs if key_of(key) is None and cells.is_condition(str(cell))]
    if strays and not case.warnings:
        warning = f'the column "{strays[0]}" holds a condition, and was passed over; name it "ics" to have it used'
        return replace(case, warnings=(warning,))
    return case
