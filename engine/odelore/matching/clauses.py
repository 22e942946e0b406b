"""Definitions and conditions, with what follows from them. A rule is a clause, and so is each of its cases."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import TypeVar

from sympy import Expr, Symbol

from odelore.algebra.budget import LIMITS, GaveUp, allowance, unmetered
from odelore.errors import InputError, RuleError
from odelore.matching.document import Document, Place
from odelore.matching.formulas import Condition, Scope, slot
from odelore.matching.schema import CONCLUSION_KEYS, CURVE_KEYS, FORMULA_KEYS, Change, Statement, as_list
from odelore.model.letters import names_in
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.jet import X, Y

Item = TypeVar("Item")
Sides = list[tuple[Expr, Expr]]


@dataclass(frozen=True)
class Conclusions:
    formulas: dict[str, list[Expr]]
    curves: dict[str, list[Sides]]
    particular_solutions: list[Expr]
    symmetry: tuple[Expr, Expr] | None
    change: dict[str, Expr]


class Clause:
    """Each part is read when first needed. `place` is where the clause stands in its file."""

    def __init__(self, document: Document, file: Statement, place: Place, outer: Callable[[], Scope]) -> None:
        self.document, self.file, self.place, self._outer = document, file, place, outer

    @property
    def stated(self) -> list[str]:
        """The keys under which it concludes something."""
        return [key for key in CONCLUSION_KEYS if getattr(self.file, key)]

    @property
    def aim(self) -> str | None:
        """The id of the rule that its change of variables leads to."""
        return self.file.change.leads_to if self.file.change else None

    @contextmanager
    def _reading(self, *place: str | int) -> Iterator[None]:
        try:
            with unmetered(), allowance(LIMITS.stage) as attempt:
                yield
            if not attempt.finished:
                raise InputError("this is too large, or divides by zero")
        except RuleError:
            raise
        except (InputError, GaveUp) as error:
            raise self.document.error((*self.place, *place), f"{place[0]}: {error}") from None

    def _each(self, key: str, read: Callable[[str], Item]) -> list[Item]:
        found = []
        for n, source in enumerate(as_list(getattr(self.file, key))):
            with self._reading(key, n):
                found.append(read(source))
        return found

    @cached_property
    def scope(self) -> Scope:
        scope = self._outer().inner()
        for name in self.file.let:
            with self._reading("let", name):
                scope.check_new(name)
            scope.definitions[slot(name)] = cache(partial(self._definition, name, scope.inner()))
        return scope

    def _definition(self, name: str, earlier: Scope) -> Expr:
        with self._reading("let", name):
            return earlier.definition(self.file.let[name])

    @property
    def definitions(self) -> dict[Symbol, Expr]:
        return {name: read() for name, read in self.scope.definitions.items()}

    @cached_property
    def conditions(self) -> list[Condition]:
        return self._each("when", self.scope.condition)

    @cached_property
    def conclusions(self) -> Conclusions:
        scope, generator, symmetry = self.scope, self.file.symmetry, None
        if generator:
            with self._reading("symmetry"):
                symmetry = scope.formula(generator.xi), scope.formula(generator.eta)
        return Conclusions(
            {key: self._each(key, scope.formula) for key in FORMULA_KEYS},
            {key: self._each(key, self._curve) for key in CURVE_KEYS},
            self._each("particular_solution", self._explicit),
            symmetry,
            self._change(self.file.change) if self.file.change else {},
        )

    @cached_property
    def steps(self) -> list[tuple[str, Sides]]:
        scope, found = self.scope.inner(), []
        for n, step in enumerate(self.file.steps):
            scope.letters = scope.letters | {name for name in names_in(step.say) if len(name) == 1}
            with self._reading("steps", n):
                found.append((step.say, [pair for source in as_list(step.show) for pair in scope.equations(source)]))
        return found

    def _curve(self, source: str) -> Sides:
        sides = self.scope.equations(source)
        if len(sides) == 2 and [left for left, _ in sides] != [X, Y]:
            raise InputError("a parametric solution is written (x = ..., y = ...)")
        return sides

    def _explicit(self, source: str) -> Expr:
        (left, right), *more = self.scope.equations(source)
        if more or left != Y:
            raise InputError("a particular solution is written y = ...")
        return right

    def _change(self, change: Change) -> dict[str, Expr]:
        keys = [key for key in ("t", "u", "x", "y", "equation") if getattr(change, key) is not None]
        new, old = ({*keys} & set(pair) for pair in ("tu", "xy"))
        if bool(new) == bool(old):
            message = "change: give either t and u, or x and y, with perhaps the new equation"
            raise self.document.error((*self.place, "change"), message)
        found = {"t": X, "u": Y} if new else {"x": NEW_X, "y": new_jet(0)}
        for key in keys:
            with self._reading("change", key):
                source = getattr(change, key)
                left, right = self.scope.equations(source)[0] if key == "equation" else (self.scope.formula(source), 0)
                found[key] = left - right
        return found
