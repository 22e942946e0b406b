"""The catalog of named equations: reading, searching and verifying its entries."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec

import odelore.catalog
from odelore.errors import InputError
from odelore.matching import library
from odelore.matching.document import Document, suggestion
from odelore.matching.schema import FORMAT
from odelore.tasks import checking, solving
from odelore.tasks.problem import Request

SHIPPED = Path(odelore.catalog.__path__[0])


class Entry(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    id: str
    name: str
    equation: str
    format: int = FORMAT
    func: str = "y(x)"
    about: str = ""
    families: list[str] = []
    integrating_factors: list[str] = []
    first_integrals: list[str] = []
    solutions: list[str] = []
    references: list[str] = []


def entries() -> list[Entry]:
    return sorted((Document.read(path).load(Entry) for path in library.yaml_files(SHIPPED)), key=lambda entry: entry.id)


def _folded(text: str) -> str:
    """Lower case without accents or dashes, so that "painleve" finds "Painlevé"."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("–", " ").replace("-", " "))
    return "".join(c for c in letters if not unicodedata.combining(c))


def catalog_search(words: Sequence[str] = ()) -> list[dict[str, Any]]:
    def text(entry: Entry) -> str:
        return _folded(
            " ".join([entry.id, entry.name, entry.about, entry.equation, *entry.families, *entry.references])
        )

    wanted = _folded(" ".join(words)).split()
    return [msgspec.to_builtins(entry) for entry in entries() if all(word in text(entry) for word in wanted)]


def catalog_show(id: str) -> dict[str, Any]:
    known = {entry.id: entry for entry in entries()}
    if id not in known:
        raise InputError(f"the catalog has no entry {id!r}{suggestion(id, known) or '; try `odelore catalog search`'}")
    return dict(msgspec.to_builtins(known[id]))


def false_claims(entry: Entry) -> Iterator[str]:
    request = Request(entry.equation, entry.func, steps=False)
    found = {family.id for family in solving.classify(request, entry.families).families} if entry.families else set()
    book = library.load()
    yield from (f"it is not in the family {n}" for n in entry.families if library.find(book, n).id not in found)
    claims = {"mu": entry.integrating_factors, "first_integral": entry.first_integrals, "solution": entry.solutions}
    for kind, texts in claims.items():
        yield from (
            f"the {kind} {text} is wrong" for text in texts if not checking.check(request, **{kind: text}).valid
        )
