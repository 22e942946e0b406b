"""The one module that imports MatchPy: the shapes of all rules go into many-to-one matchers, one for each outline.

Shapes are ordered terms with plain wildcards and no constraints. That keeps clear of MatchPy's slow commutative
matching, of its operand cache, and of constraints that it skips.
"""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sympy import Expr, S

from odelore.algebra.budget import unmetered
from odelore.algebra.fitting.templates import fitting_order
from odelore.matching.shapes import SLOT, Part, Shape

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # Python 3.12 and later warn of MatchPy's escape sequences
    from matchpy import Arity, ManyToOneMatcher, Operation, Pattern, Wildcard

Label = TypeVar("Label")
Outline = tuple[Expr | str, ...] | None
_PART = Operation.new("Part", Arity.variadic)
_TERMS = Operation.new("Terms", Arity.variadic)


@dataclass(frozen=True)
class _Atom:
    """Hides a SymPy expression's own structure from MatchPy."""

    value: Expr | bool | None


def _expression(part: Part, slots: Iterator[str] | None) -> Any:
    """A subject, or with names for its slots a pattern."""

    def leaf(value: Any) -> Any:
        if slots is not None and (value is None or value is SLOT):
            return Wildcard.dot(None if value is None else next(slots))
        return _Atom(value)

    head = [*map(leaf, part.dependence), leaf(part.value)]
    if part.terms is None:
        return _PART(*head, leaf(None))
    return _PART(*head, _TERMS(*(e for key, inner in part.terms for e in (leaf(key), _expression(inner, slots)))))


def _outline(part: Part) -> Outline:
    """The outermost keys, or None if a shape leaves one of them open."""
    keys = None if part.terms is None else tuple(key for key, _ in part.terms)
    return None if keys is None or SLOT in keys else keys


class Matcher(Generic[Label]):
    def __init__(self) -> None:
        self._nets: dict[Outline, Any] = {}
        self._entries: list[list[tuple[Label, Shape]]] = []
        self._numbers: dict[Part, int] = {}
        self._waiting: dict[Outline, list[Part]] = {}

    def add(self, label: Label, shape: Shape) -> None:
        """Rules with the same shape share one pattern."""
        if shape.part not in self._numbers:
            self._numbers[shape.part] = len(self._entries)
            self._waiting.setdefault(_outline(shape.part), []).append(shape.part)
            self._entries.append([])
        self._entries[self._numbers[shape.part]].append((label, shape))

    def _net(self, outline: Outline) -> Any:
        """Building nets is most of a cold start, so each is built when an equation first has its outline."""
        with unmetered():
            for part in self._waiting.pop(outline, ()):
                net = self._nets.setdefault(outline, ManyToOneMatcher(rename=False))
                pattern = Pattern(_expression(part, (f"s{n}" for n in itertools.count())))
                # The public `add` compares each pattern with all earlier ones, which makes loading quadratic.
                net._internal_add(pattern, self._numbers[part], {})
        return self._nets.get(outline)

    def match(self, subject: Part) -> Iterator[tuple[Label, list[tuple[Expr, Expr]]]]:
        """Each label whose shape matches, with its templates and the values that they must take."""
        nets = [net for outline in {None, _outline(subject)} if (net := self._net(outline)) is not None]
        expression = _expression(subject, None)
        matches = sorted((match for net in nets for match in net.match(expression)), key=lambda match: match[0])
        for number, bound in matches:
            for label, shape in self._entries[number]:
                pairs = [(template, bound[f"s{n}"].value) for n, template in enumerate(shape.templates)]
                pairs += [(template, S.Zero) for template in shape.absent]
                yield label, [pairs[n] for n in fitting_order((*shape.templates, *shape.absent))]
