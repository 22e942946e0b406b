"""A rule file, compiled. Each part is read when first needed; `validate` reads them all."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from sympy import Expr, S, Symbol

from odelore.algebra.budget import GaveUp, allowance, unmetered
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, substitute, symbols_of
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError, RuleError
from odelore.matching.document import Document, Place
from odelore.matching.formulas import Condition, Scope, slot
from odelore.matching.schema import FORMAT, RuleFile, as_list
from odelore.matching.shapes import Form, Shape, check_fittable
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.jet import X, Y, jet, order_of

Item = TypeVar("Item")
Sides = list[tuple[Expr, Expr]]
# A rescaled pattern is the pattern in t = X_SCALE*x + X_SHIFT and u = Y_SCALE*y + Y_SHIFT.
X_SCALE, X_SHIFT, Y_SCALE, Y_SHIFT = RESCALING = tuple(map(slot, ("x scale", "x shift", "y scale", "y shift")))
_COMPILE_WORK = 150_000


class Pattern(NamedTuple):
    form: Form
    template: Expr


@dataclass(frozen=True)
class Conclusions:
    integrating_factors: list[Expr]
    first_integrals: list[Expr]
    homogeneous_solutions: list[Expr]
    solutions: list[Sides]
    singular_solutions: list[Sides]
    symmetry: tuple[Expr, Expr] | None
    change: dict[str, Expr]


class Rule:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.file = file = document.load(RuleFile)
        self.id, self.name, self.priority = file.id, file.name or file.id, file.priority
        self._scope = Scope()
        if file.format > FORMAT:
            raise document.error(("format",), f"this odelore reads format {FORMAT}, not {file.format}; upgrade it")
        given = [key for key in ("pattern", "order", "swap") if getattr(file, key) is not None]
        if len(given) != 1 and not file.disabled:
            raise document.error(tuple(given[1:2]), "give exactly one of the keys pattern, order and swap")

    @property
    def form(self) -> str:
        return self.file.form or self.file.pattern or ""

    @cached_property
    def concludes(self) -> bool:
        file = self.file
        formulas = (file.integrating_factor, file.first_integral, file.solution, file.singular_solution)
        return any((*formulas, file.homogeneous_solution, file.symmetry, file.change, file.swap))

    @cached_property
    def calls_solver(self) -> bool:
        return any(source.startswith(("basis(", "particular(")) for source in self.file.let.values())

    @cached_property
    def reads_written_form(self) -> bool:
        sources = (*self.file.let.values(), *as_list(self.file.when))
        return any(re.search(r"\bode\b", source) for source in sources)

    def labels(self, order: int) -> list[str]:
        prefix = {1: "_1st_order", 2: "_2nd_order", 3: "_3rd_order"}.get(order, "_high_order")
        return [label.replace("_nth_order", prefix) for label in as_list(self.file.odeadvisor)]

    def may_have_order(self, order: int) -> bool:
        """A pattern's order is judged from its text here, to spare reading the patterns of other orders."""
        if self.file.order is not None:
            low, _, high = self.file.order.rstrip("+").partition("-")
            return int(low) <= order and (self.file.order.endswith("+") or order <= int(high or low))
        text = self.file.pattern or ""
        if "pattern" in vars(self):
            return self.pattern is None or self.pattern.form.order == order
        return not text or ("y" + "'" * order in text and "y" + "'" * (order + 1) not in text)

    @contextmanager
    def _reading(self, *place: str | int) -> Iterator[None]:
        try:
            with unmetered(), allowance(_COMPILE_WORK) as attempt:
                yield
            if not attempt.finished:
                raise InputError("this is too large, or divides by zero")
        except RuleError:
            raise
        except (InputError, GaveUp) as error:
            raise self.document.error(place, f"{place[0]}: {error}") from None

    def _each(self, key: str, read: Callable[[str], Item]) -> list[Item]:
        found = []
        for n, source in enumerate(as_list(getattr(self.file, key))):
            with self._reading(key, n):
                found.append(read(source))
        return found

    @cached_property
    def pattern(self) -> Pattern | None:
        if self.file.pattern is None:
            return None
        self._scope = Scope()
        with self._reading("pattern"):
            left, right = self._scope.pattern(self.file.pattern)
            order = order_of(left - right)
            if order < 1:
                raise InputError("there is no derivative of y; a pattern is written in y and x")
            if left in (X, Y, jet(order)) and not mentions(right, left):
                return Pattern(Form(order, left), right)
            lead = merge_powers(diff(left - right, jet(order)))
            if mentions(lead, jet(order)):
                raise InputError("it must be linear in the highest derivative, or have y or x alone on its left")
            return Pattern(Form(order, jet(order)), normal(-substitute(left - right, {jet(order): S.Zero}) / lead))

    @cached_property
    def shapes(self) -> list[Shape]:
        with self._reading("pattern"):
            return self.pattern.form.shapes(self.pattern.template) if self.pattern else []

    @cached_property
    def rescaled_shapes(self) -> list[Shape]:
        if not self.file.rescale:
            return []
        with self._reading("rescale"):
            if self.pattern is None or self.pattern.form.solved_for in (X, Y):
                raise InputError("this needs a pattern that is solved for its highest derivative")
            return self.pattern.form.moved_shapes(self.pattern.template, _rescaling(self.pattern))

    @cached_property
    def scope(self) -> Scope:
        _ = self.pattern
        self._each("unknowns", self._scope.declare)
        for name, source in self.file.let.items():
            with self._reading("let", name):
                self._scope.define(name, source)
        return self._scope

    @property
    def constants(self) -> tuple[Symbol, ...]:
        """Those of the pattern, and those of `unknowns` once the scope has been read."""
        return tuple(self._scope.constants)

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
            self._each("integrating_factor", scope.formula),
            self._each("first_integral", scope.formula),
            self._each("homogeneous_solution", scope.formula),
            self._each("solution", self._curve),
            self._each("singular_solution", self._curve),
            symmetry,
            self._change(),
        )

    def _curve(self, source: str) -> Sides:
        sides = self.scope.equations(source)
        if len(sides) == 2 and [left for left, _ in sides] != [X, Y]:
            raise InputError("a parametric solution is written (x = ..., y = ...)")
        return sides

    def _change(self) -> dict[str, Expr]:
        if self.file.change is None:
            return {}
        keys = [key for key in self.file.change.__struct_fields__ if getattr(self.file.change, key) is not None]
        if not (
            set(keys) in ({"t"}, {"u"}, {"t", "u"}) or (set(keys) <= {"x", "y", "equation"} and {"x", "y"} & set(keys))
        ):
            raise self.document.error(
                ("change",), "change: give either t and u, or x and y with perhaps the new equation"
            )
        found = {"t": X, "u": Y} if keys[0] in "tu" else {"x": NEW_X, "y": new_jet(0)}
        for key in keys:
            with self._reading("change", key):
                source = getattr(self.file.change, key)
                left, right = self.scope.equations(source)[0] if key == "equation" else (self.scope.formula(source), 0)
                found[key] = left - right
        return found

    def validate(self) -> None:
        """Read everything, so that any mistake shows now."""
        if self.file.disabled:
            return
        if self.file.swap and (extra := self._beyond_swap()):
            raise self.document.error(extra, f"a rule with swap takes its {extra[0]} from the other rule; remove it")
        with self._reading("pattern"):
            if self.shapes:
                check_fittable(max(self.shapes, key=lambda shape: len(shape.templates)))
        _ = self.rescaled_shapes, self.conditions, self.conclusions

    def _beyond_swap(self) -> Place:
        keys = ("integrating_factor", "first_integral", "solution", "homogeneous_solution", "symmetry", "change")
        return tuple(key for key in keys if getattr(self.file, key))[:1]


def _rescaling(pattern: Pattern) -> Callable[[Expr], Expr]:
    """A variable under an unknown power keeps its scale: the pattern's constant factor stands for it."""
    powers = [k.base for k in kernels_of(pattern.template) if k.is_Pow and symbols_of(k.exp)]
    x_scale = S.One if any(mentions(base, X) for base in powers) else X_SCALE
    y_scale, y_shift = (S.One, S.Zero) if any(mentions(base, Y) for base in powers) else (Y_SCALE, Y_SHIFT)
    order = pattern.form.order
    table = {X: x_scale * X + X_SHIFT, Y: y_scale * Y + y_shift}
    table |= {jet(k): y_scale * jet(k) / x_scale**k for k in range(1, order)}
    return lambda e: substitute(e, table) * x_scale**order / y_scale
