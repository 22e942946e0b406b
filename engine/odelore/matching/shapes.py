"""The normal form that patterns and equations share: collected by derivatives, then each coefficient by y.

A pattern is compiled into shapes, one for each choice of the terms that may be absent. A shape fixes which terms
there are and what each may depend on. It has slots for what a match binds, and a template to fit to each slot.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from sympy import Expr, Mul, Symbol, exp

from odelore.algebra.budget import cached
from odelore.algebra.field import normal
from odelore.algebra.fitting.templates import wildcards
from odelore.algebra.nodes import kernels_of, mentions, ordered, symbols_of
from odelore.algebra.numeric import depends
from odelore.algebra.structure import collect, denominator
from odelore.errors import InputError
from odelore.matching.fittable import is_fittable
from odelore.notation.jet import X, Y, coordinates

_MOST_SHAPES = 1024
_MOST_UNKNOWN_KEYS = 2
SLOT = "slot"  # binds what stands here
Levels = tuple[tuple[Symbol, ...], ...]


class Part(NamedTuple):
    """An expression with its dependence on each variable, and its terms. In a shape, None stands for anything."""

    dependence: tuple[bool | None, ...]
    value: Expr | str | None
    terms: tuple[tuple[Expr | str, Part], ...] | None


class Shape(NamedTuple):
    part: Part
    templates: tuple[Expr, ...]  # one for each slot, in order
    absent: tuple[Expr, ...]  # templates that must be zero


@dataclass(frozen=True)
class Form:
    """The order of an equation, and what it is solved for: its highest derivative, y or x."""

    order: int
    solved_for: Symbol

    @cached_property
    def variables(self) -> tuple[Symbol, ...]:
        return tuple(v for v in coordinates(self.order + 1) if v != self.solved_for)

    @cached_property
    def is_implicit(self) -> bool:
        return self.solved_for in (X, Y)

    @cached_property
    def levels(self) -> Levels:
        if self.is_implicit:
            return (self.variables[:1],)
        return tuple(level for level in (self.variables[2:], (Y,)) if level)

    @cached
    def describe(self, e: Expr, levels: Levels | None = None) -> Part:
        """An equation's side in the normal form."""
        levels = self.levels if levels is None else levels
        terms = None
        if levels:
            collected = collect(e, *levels[0])
            terms = tuple((key, self.describe(collected[key], levels[1:])) for key in ordered(collected))
        test = depends if kernels_of(e) else mentions  # in lowest terms, a rational function hides nothing
        return Part(tuple([test(e, v) for v in self.variables]), e, terms)

    def shapes(self, template: Expr, levels: Levels | None = None) -> list[Shape]:
        levels = self.levels if levels is None else levels
        dependence = tuple(None if mentions(template, v) else False for v in self.variables)
        if not _has_unknowns(template):
            return [Shape(Part(dependence, normal(template), None), (), ())]
        whole = Shape(Part(dependence, SLOT, None), (template,), ())
        if not levels or not is_collectable(template, levels[0]):
            return [whole]
        terms = collect(template, *levels[0])
        choices: list[list[tuple[Expr, Shape | Expr]]] = []
        for key, coefficient in terms.items():
            options: list[Shape | Expr] = [s for s in self.shapes(coefficient, levels[1:]) if s.part.terms != ()]
            choices.append([(key, option) for option in options + _if_unknown(coefficient, coefficient)])
        shapes = _combinations(dependence, choices)
        if any(_may_look_different(key) for key in terms) and is_fittable(template, self.variables, set()):
            shapes.append(whole)
        return shapes

    def moved_shapes(self, template: Expr, move: Callable[[Expr], Expr]) -> list[Shape]:
        """The shapes after a shift and rescaling, which keep the terms in the derivatives but mix those in y."""
        derivatives = self.variables[2:]
        if (
            not derivatives
            or not is_collectable(template, derivatives)
            or any(map(kernels_of, collect(template, *derivatives)))
        ):
            return self.shapes(move(template), ())
        choices: list[list[tuple[Expr, Shape | Expr]]] = []
        for key, coefficient in collect(template, *derivatives).items():
            moved = move(key * coefficient) / key
            choices.append([(key, option) for option in [*self.shapes(moved, ()), *_if_unknown(coefficient, moved)]])
        return _combinations((None,) * len(self.variables), choices)


def _combinations(dependence: tuple[bool | None, ...], choices: list[list[tuple[Expr, Shape | Expr]]]) -> list[Shape]:
    found = (shape for choice in itertools.product(*choices) for shape in _assemble(dependence, choice))
    shapes = list(itertools.islice(found, _MOST_SHAPES + 1))
    if len(shapes) > _MOST_SHAPES:
        raise InputError("the pattern has too many terms that may be absent; bind whole coefficients instead")
    return shapes


def _may_look_different(key: Expr) -> bool:
    """Whether an equation may have this term under other keys: (y + a)^n for n = 2, or cos(2*y) as sin(y)^2."""
    return not all(isinstance(factor, exp) or factor.as_base_exp()[0].is_Atom for factor in Mul.make_args(key))


def _if_unknown(template: Expr, option: Expr) -> list[Any]:
    return [option] if _has_unknowns(template) else []


def _has_unknowns(e: Expr) -> bool:
    return bool(wildcards(e)) or any(s.name.startswith("?") for s in symbols_of(e))


def is_collectable(template: Expr, variables: tuple[Symbol, ...]) -> bool:
    """Whether the template's terms in these variables are the same, whatever is bound."""
    if any(mentions(call, *variables) for call in wildcards(template)):
        return False
    below = denominator(template).as_ordered_factors()
    if any(mentions(f, *variables) and _has_unknowns(f) and f not in kernels_of(template) for f in below):
        return False
    return sum(map(_has_unknowns, collect(template, *variables))) <= _MOST_UNKNOWN_KEYS


def _assemble(dependence: tuple[bool | None, ...], choice: tuple[tuple[Expr, Shape | Expr], ...]) -> Iterator[Shape]:
    """Known keys stand in their canonical order; a key such as y^n may stand anywhere among them."""
    present = {key: option for key, option in choice if isinstance(option, Shape)}
    absent = [option for _, option in choice if not isinstance(option, Shape)]
    orders = [ordered(key for key in present if not _has_unknowns(key))]
    for key in filter(_has_unknowns, present):
        orders = [[*keys[:n], key, *keys[n:]] for keys in orders for n in range(len(keys) + 1)]
    for keys in orders:
        terms = tuple((SLOT if _has_unknowns(key) else key, present[key].part) for key in keys)
        templates = (t for key in keys for t in (*_if_unknown(key, key), *present[key].templates))
        zeros = (*absent, *(t for key in keys for t in present[key].absent))
        yield Shape(Part(dependence, None, terms), tuple(templates), zeros)
