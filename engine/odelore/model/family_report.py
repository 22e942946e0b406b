"""The report of a classification: the best family in full, and the others a line each."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy.core.function import AppliedUndef

from odelore.model.letters import distinct_letters, is_named, names_in, relettered
from odelore.notation.printing import plain

if TYPE_CHECKING:
    from odelore.model.result import Family, Result

# A depth, and text; or a depth, a formula and the unknown functions in it.
Line = tuple[int, Any, tuple[Any, ...] | None]
_LONGEST_INLINE = 70


def family_lines(result: Result, in_full: bool, typeset: bool) -> Iterator[Line]:
    """Unless they are to be `typeset`, short formulas share the line of their label."""
    count = len(result.families) if in_full else 1
    for family in result.families[:count]:
        yield from _in_full(family, result, typeset)
    if others := result.families[count:]:
        yield 0, "Also (--all gives each in full)", None
        for family in others:
            labels = f": {'; '.join(family.odeadvisor)}" if family.odeadvisor else ""
            yield 1, f"{family.name} [{family.id}]{labels}", None


def _in_full(family: Family, result: Result, typeset: bool) -> Iterator[Line]:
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
    yield from shown("with", [_named(_as_in(form, letters.get(name, name)), e) for name, e in bindings.items()])
    yield from said("because", relettered("; ".join(family.conditions), letters))
    yield from shown("verified integrating factor", family.integrating_factors)
    for symmetry in family.symmetries:
        yield from shown("verified symmetry", [_named("xi", symmetry.xi), _named("eta", symmetry.eta)])
    yield from shown("verified particular solution", family.particular_solutions)
    yield from said("advice", relettered(family.advice, letters))
    yield from said("odeadvisor", "; ".join(family.odeadvisor))
    yield from said("see", "; ".join(family.references))


def _letters(family: Family, result: Result, text: str, shared: set[str]) -> dict[str, str]:
    """The rule's x and y become the variables of the form, and its other letters keep clear of the user's."""
    expressions = [
        e for e in (result.equation, result.func, *family.bindings.values(), *family.change) if e is not None
    ]
    taken = {atom.name for e in expressions for atom in e.atoms(sp.Symbol, AppliedUndef)}
    variables = [equation.lhs.name for equation in family.change]
    if not variables and result.func is not None:
        variables = [result.func.args[0].name, result.func.name]
    table = dict(zip("xy", variables, strict=False))
    own = {name for name in names_in(family.form) if len(name.rstrip("0123456789")) == 1} | {"t", "u", *family.bindings}
    return distinct_letters(own - shared - set(table), taken, text) | table


def _as_in(form: str, name: str) -> str:
    """A function with the arguments that the form gives it."""
    if (call := re.search(rf"\b{re.escape(name)}\(", form)) is None:
        return name
    depths = itertools.accumulate((c == "(") - (c == ")") for c in form[call.end() :])
    length = next((n + 1 for n, depth in enumerate(depths) if depth < 0), None)
    return name if length is None else form[call.start() : call.end() + length]


def _named(name: str, value: Any) -> sp.Eq:
    return sp.Eq(sp.Symbol(name), value, evaluate=False)
