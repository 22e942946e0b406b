"""A rule's text in letters that cannot be taken for the user's: "a = -a + 2*q" becomes "A = -a + 2*q"."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Iterable, Mapping

from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

_LETTER = re.compile(r"(?<![A-Za-z0-9])(?<![A-Za-z]{2}')(d(?=[xytu]\b))?([A-Za-z][A-Za-z0-9]*)(?!'[A-Z])")
_ARTICLE = re.compile(r"[aA] (?!(?:is|and|or|are|has|gives|depends|does|at|in)\b)[^\W\d][\w-]")


def names_in(text: str) -> set[str]:
    return {found[2] for found in _LETTER.finditer(text) if not _ARTICLE.match(text, found.start())}


def letters_in(text: str) -> set[str]:
    """The names of one letter, with or without a number."""
    return {name for name in names_in(text) if len(name.rstrip("0123456789")) == 1}


def distinct_letters(letters: Iterable[str], taken: Collection[str], text: str) -> dict[str, str]:
    """A new name for each letter that is taken, which the text does not use either."""
    used, table = {*taken, *names_in(text), *letters, "I", "E"}, {}
    for letter in sorted(set(letters).intersection(taken)):
        numbered = (f"{letter}_{n}" if letter[-1].isdigit() else f"{letter}{n}" for n in itertools.count(1))
        other_case = [letter.swapcase()] if len(letter.rstrip("0123456789")) == 1 else []
        table[letter] = next(name for name in itertools.chain(other_case, numbered) if name not in used)
        used.add(table[letter])
    return table


def is_named(value: Expr, name: str) -> bool:
    """Whether the user's letter is the rule's, and means the same."""
    return isinstance(value, Symbol | AppliedUndef) and value.name == name


def relettered(text: str, table: Mapping[str, str]) -> str:
    def renamed(found: re.Match[str]) -> str:
        if _ARTICLE.match(text, found.start()):
            return found[0]
        return (found[1] or "") + table.get(found[2], found[2])

    return _LETTER.sub(renamed, text)


def letter(name: str) -> Symbol:
    """One that a step introduces, such as the r of a characteristic equation."""
    return Symbol(f"$letter {name}")


def as_in(form: str, name: str) -> str:
    """A function with the arguments that the form gives it."""
    if (call := re.search(rf"\b{re.escape(name)}\(", form)) is None:
        return name
    depths = itertools.accumulate((c == "(") - (c == ")") for c in form[call.end() :])
    length = next((n + 1 for n, depth in enumerate(depths) if depth < 0), None)
    return name if length is None else form[call.start() : call.end() + length]
