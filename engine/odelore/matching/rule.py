"""A rule file, compiled. Each part is read when first needed; `validate` reads them all."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import Expr, Pow, Rational, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.fitting.templates import wildcards
from odelore.algebra.nodes import kernels_of, mentions, substitute, symbols_of
from odelore.algebra.structure import polynomial_coefficients
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError
from odelore.matching.clauses import Clause
from odelore.matching.document import Document
from odelore.matching.fittable import check_fittable
from odelore.matching.formulas import Condition, Scope, slot
from odelore.matching.schema import FORMAT, RuleFile, as_list
from odelore.matching.shapes import Form, Shape
from odelore.notation.jet import X, Y, jet, order_of

# A rescaled pattern is the pattern in t = X_SCALE*x + X_SHIFT and u = Y_SCALE*y + Y_SHIFT.
X_SHIFT, Y_SHIFT, X_SCALE, Y_SCALE = RESCALING = tuple(map(slot, ("x shift", "y shift", "x scale", "y scale")))
_SURVIVES_RESCALING = re.compile(r"(not )?(linear\(rhs\)|(depends|free)\(rhs, x\))")


class Pattern(NamedTuple):
    form: Form
    template: Expr

    @property
    def takes_any_side(self) -> bool:
        """As y'' = F(x, y, y') does, which needs no matcher."""
        is_call = wildcards(self.template) == [self.template]
        return is_call and self.form.solved_for not in (X, Y) and set(self.template.args) == set(self.form.variables)


class Rule(Clause):
    file: RuleFile

    def __init__(self, document: Document) -> None:
        file = document.load(RuleFile)
        super().__init__(document, file, (), lambda: self._declarations)
        self.id, self.name, self.priority = file.id, file.name or file.id, file.priority
        self.rank = file.priority if file.rank is None else file.rank
        self.cases = [Clause(document, case, ("cases", n), lambda: self.scope) for n, case in enumerate(file.cases)]
        self.clauses = [self, *self.cases]
        self._scope = Scope()
        if file.format > FORMAT:
            raise document.error(("format",), f"this odelore reads format {FORMAT}, not {file.format}; upgrade it")
        given = [key for key in ("pattern", "order", "swap") if getattr(file, key) is not None]
        if len(given) != 1 and not file.disabled:
            raise document.error(tuple(given[1:2]), "give exactly one of the keys pattern, order and swap")

    @property
    def form(self) -> str:
        return self.file.form or self.file.pattern or ""

    def states(self, key: str) -> bool:
        """Whether the rule, or one of its cases, concludes something under this key."""
        return any(key in clause.stated for clause in self.clauses)

    @cached_property
    def concludes(self) -> bool:
        return bool(self.file.swap) or self.file.canonical or any(clause.stated for clause in self.clauses)

    @cached_property
    def highest_rank(self) -> int:
        return max([self.rank, *(case.rank for case in self.file.cases if case.rank is not None)])

    @cached_property
    def _sources(self) -> list[str]:
        return [source for clause in self.clauses for source in (*clause.file.let.values(), *as_list(clause.file.when))]

    @cached_property
    def calls_solver(self) -> bool:
        return any(source.startswith(("basis(", "particular(", "determine(")) for source in self._sources)

    @cached_property
    def reads_written_form(self) -> bool:
        return any(re.search(r"\bode\b", source) for source in self._sources)

    @property
    def stated_labels(self) -> list[str]:
        """Maple's labels as the file has them, with those of the cases."""
        return list(dict.fromkeys(label for clause in self.clauses for label in as_list(clause.file.odeadvisor)))

    def labels(self, order: int, cases: Sequence[Clause] = ()) -> list[str]:
        prefix = {1: "_1st_order", 2: "_2nd_order", 3: "_3rd_order"}.get(order, "_high_order")
        stated = (label for clause in (self, *cases) for label in as_list(clause.file.odeadvisor))
        return list(dict.fromkeys(label.replace("_nth_order", prefix) for label in stated))

    def may_have_order(self, order: int) -> bool:
        """A pattern's order is judged from its text here, to spare reading the patterns of other orders."""
        if self.file.order is not None:
            low, _, high = self.file.order.rstrip("+").partition("-")
            return int(low) <= order and (self.file.order.endswith("+") or order <= int(high or low))
        text = self.file.pattern or ""
        if "pattern" in vars(self):
            return self.pattern is None or self.pattern.form.order == order
        return not text or ("y" + "'" * order in text and "y" + "'" * (order + 1) not in text)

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
            return _solved(left - right, order)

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
    def _declarations(self) -> Scope:
        _read(self, "pattern")
        self._each("unknowns", self._scope.declare)
        return self._scope

    @property
    def constants(self) -> tuple[Symbol, ...]:
        """Those of the pattern, then those of `unknowns`."""
        return tuple(self._declarations.constants)

    @cached_property
    def preconditions(self) -> list[Condition]:
        """The first conditions, as far as they speak of the equation alone. They may spare fitting the pattern."""

        def is_general(condition: Condition) -> bool:
            if self.file.rescale:
                return bool(_SURVIVES_RESCALING.fullmatch(condition.text))
            return self.scope.names.isdisjoint(re.findall(r"\w+", condition.text))

        return list(itertools.takewhile(is_general, self.conditions)) if self.pattern else []

    def validate(self) -> None:
        """Read everything, so that any mistake shows now."""
        if self.file.disabled:
            return
        if self.file.swap and (extra := [key for key in self.stated if key != "singular_solution"]):
            message = f"a rule with swap takes its {extra[0]} from the other rule; remove it"
            raise self.document.error((extra[0],), message)
        if self.file.swap and self.cases:
            raise self.document.error(("cases",), "a rule with swap takes its cases from the other rule; remove them")
        with self._reading("pattern"):
            if self.pattern and self.shapes:
                fullest = max(self.shapes, key=lambda shape: len(shape.templates))
                check_fittable((*fullest.templates, *fullest.absent), self.pattern.form.variables)
        _read(self, "rescaled_shapes")
        self.read_formulas()

    def read_formulas(self) -> None:
        for clause in self.clauses:
            _read(clause, "definitions", "conditions", "conclusions", "steps")


def _read(clause: Clause, *parts: str) -> None:
    for part in parts:
        getattr(clause, part)


def _solved(gap: Expr, order: int) -> Pattern:
    """Solved for the highest derivative, y or x, whichever it is first linear in; or else by a root."""
    top = jet(order)
    for variable in (top, Y, X):
        lead = merge_powers(diff(gap, variable))
        if lead != 0 and not mentions(lead, variable):
            return Pattern(Form(order, variable), normal(-substitute(gap, {variable: S.Zero}) / lead))
    rest, *middle, lead = polynomial_coefficients(gap, top) or (S.Zero, S.One, S.Zero)
    if any(term != 0 for term in middle):
        raise InputError("it must be linear in y, in x, or in the highest derivative or one power of it")
    return Pattern(Form(order, top), Pow(normal(-rest / lead), Rational(1, len(middle) + 1), evaluate=False))


def _rescaling(pattern: Pattern) -> Callable[[Expr], Expr]:
    """A variable under an unknown power keeps its scale: the pattern's constant factor stands for it."""
    powers = [k.base for k in kernels_of(pattern.template) if k.is_Pow and symbols_of(k.exp)]
    x_scale = S.One if any(mentions(base, X) for base in powers) else X_SCALE
    y_scale, y_shift = (S.One, S.Zero) if any(mentions(base, Y) for base in powers) else (Y_SCALE, Y_SHIFT)
    order = pattern.form.order
    table = {X: x_scale * X + X_SHIFT, Y: y_scale * Y + y_shift}
    table |= {jet(k): y_scale * jet(k) / x_scale**k for k in range(1, order)}
    return lambda e: substitute(e, table) * x_scale**order / y_scale
