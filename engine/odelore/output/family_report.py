"""The report of a classification: the best family in full, and the others a line each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from odelore.model.letters import as_in, distinct_letters, is_named, letters_in, names_in, relettered
from odelore.model.result import Family, ResultData
from odelore.notation.printing import plain
from odelore.output.answers import named

# A depth, and text; or a depth, a formula and the unknown functions in it.
Line = tuple[int, Any, tuple[Any, ...] | None]
_LONGEST_INLINE = 70


def family_lines(result: ResultData, in_full: bool, typeset: bool) -> Iterator[Line]:
    """Unless they are to be `typeset`, short formulas share the line of their label."""
    count = len(result.families) if in_full else 1
    for family in result.families[:count]:
        yield from _in_full(family, result, typeset)
    if others := result.families[count:]:
        yield 0, "Also (--all gives each in full)", None
        for family in others:
            labels = f": {'; '.join(family.odeadvisor)}" if family.odeadvisor else ""
            yield 1, f"{family.name} [{family.id}]{labels}", None


def _in_full(family: Family, result: ResultData, typeset: bool) -> Iterator[Line]:
    unknowns = () if result.func is None else (result.func,)
    text = " ".join([family.form, *family.conditions, family.advice])
    bindings = {name: e for name, e in family.bindings.items() if name in names_in(text) and not is_named(e, name)}
    letters = _letters(family, result, text, set(family.bindings) - set(bindings))
    form = relettered(family.form, letters)

    def said(label: str, words: str) -> Iterator[Line]:
        if words:
            yield 1, f"{label}: {words}", None

    def shown(label: str, formulas: Sequence[Any]) -> Iterator[Line]:
        inline = ", ".join(plain(e, *unknowns) for e in formulas)
        if len(inline) <= _LONGEST_INLINE and not (typeset and formulas):
            yield from said(label, inline)
        else:
            yield 1, f"{label}:", None
            yield from ((2, e, unknowns) for e in formulas)

    yield 0, f"{family.name} [{family.id}]", None
    yield from said("form", form)
    yield from shown("on the branch", [] if family.branch is None else [family.branch])
    yield from shown("in the variables", family.change)
    yield from shown("with", [named(as_in(form, letters.get(name, name)), e) for name, e in bindings.items()])
    yield from said("because", relettered("; ".join(family.conditions), letters))
    yield from shown("verified integrating factor", family.integrating_factors)
    for symmetry in family.symmetries:
        yield from shown("verified symmetry", [named("xi", symmetry.xi), named("eta", symmetry.eta)])
    yield from shown("verified particular solution", family.particular_solutions)
    yield from said("advice", relettered(family.advice, letters))
    yield from said("odeadvisor", "; ".join(family.odeadvisor))
    yield from said("see", "; ".join(family.references))


def _letters(family: Family, result: ResultData, text: str, shared: set[str]) -> dict[str, str]:
    """The rule's x and y become the variables of the form, and its other letters keep clear of the user's."""
    expressions = [
        e for e in (result.equation, result.func, *family.bindings.values(), *family.change) if e is not None
    ]
    taken = {atom.name for e in expressions for atom in e.atoms(sp.Symbol, AppliedUndef)}
    variables = [equation.lhs.name for equation in family.change]
    if not variables and result.func is not None:
        variables = [result.func.args[0].name, result.func.name]
    table = dict(zip("xy", variables, strict=False))
    own = letters_in(family.form) | {"t", "u", *family.bindings}
    return distinct_letters(own - shared - set(table), taken, text) | table
