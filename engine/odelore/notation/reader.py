"""Reading a user's equation, and the expressions and inequalities that go with it, from text or from SymPy."""

from __future__ import annotations

import decimal
import functools
import math
import numbers
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.nodes import (
    is_undefined,
    name_and_orders,
    ordered,
    symbols_of,
)
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError
from odelore.notation.jet import order_of
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.notation.parsing.dialects import PARTIAL, translate
from odelore.notation.parsing.syntax import SYSTEM
from odelore.notation.parsing.texts import prepared, read_text, sides_of
from odelore.notation.pieces import has_gap, stepwise


@dataclass(frozen=True)
class Reading:
    """An equation as it was read: its two sides in the engine's symbols, and the user's names."""

    lhs: Expr
    rhs: Expr
    names: Names
    written: tuple[Expr, Expr] | None = None  # the sides with Piecewise, Min and Max as the user wrote them
    ics: tuple[str, ...] = ()  # the conditions that came with the equation, such as "y'(0) = 1"
    notes: tuple[str, ...] = ()  # where the text may not mean what it was read as
    assumptions: tuple[str, ...] = ()  # the inequalities that came with the equation, such as "k > 0"

    @property
    def echo(self) -> sp.Eq:
        """The equation to show, in the user's names."""
        return sp.Eq(*map(self.names.export, self.written or (self.lhs, self.rhs)), evaluate=False)


def read_equation(source: Any, func: Any = None, hint: str | None = None) -> Reading:
    """Read text, an `Eq`, or an expression that equals zero. `hint` is a `func` to use where nothing says otherwise."""
    try:
        reading = _read_text(source, func, hint) if isinstance(source, str) else _read_sympy(source, func)
    except RecursionError:
        raise InputError("the equation is nested more deeply than the limit") from None
    order = order_of(reading.lhs - reading.rhs)
    if order < 1:
        raise InputError(f"the equation has no derivative of {reading.names.func}")
    if order > HIGHEST_ORDER:
        raise InputError(f"the equation has order {order}, and the limit is {HIGHEST_ORDER}")
    return reading


def read_func(func: Any) -> tuple[str, str | None]:
    """The names in "y(x)", "y" or a SymPy function."""
    if isinstance(func, AppliedUndef | sp.FunctionClass):
        func = str(func)
    match = re.fullmatch(r"\s*([^\W\d]\w*)\s*(?:[(\[]\s*([^\W\d]\w*)\s*(,.*)?[)\]]\s*)?", translate(str(func)))
    if match is None or match[1] == match[2]:
        raise InputError(f"func must look like y(x), and it is {str(func)[:60]!r}")
    if match[3]:
        raise InputError(PARTIAL)
    return match[1], match[2]


@functools.lru_cache(maxsize=8)
def _read_hint(hint: str) -> tuple[str, str | None]:
    return read_func(hint)


def _read_text(source: str, func: Any, hint: str | None) -> Reading:
    given = func if isinstance(func, AppliedUndef) else None
    text = read_text(source, read_func(func) if func else None, _read_hint(hint) if hint else None, given)
    return _reading(text.sides, text.names, text.notes, ics=text.ics, assumptions=text.assumptions)


def _reading(written: tuple[Expr, Expr], names: Names, notes: tuple[str, ...], **more: Any) -> Reading:
    lhs, rhs = map(stepwise, written)
    if any(map(has_gap, written)):
        notes += ("the function is taken as 0 where none of its pieces applies",)
    return Reading(lhs, rhs, with_names_of(names, *written), written, notes=notes, **more)


def with_names_of(names: Names, *expressions: Expr) -> Names:
    """The names, with those of the parameters and arbitrary functions in the expressions added."""
    symbols = {s.name: s for e in expressions for s in ordered(symbols_of(e)) if not s.name.startswith("$")}
    called = {name_and_orders(call)[0] for e in expressions for call in e.atoms(AppliedUndef)}
    functions = {name: sp.Function(name) for name in sorted(called)}
    return replace(names, symbols={**symbols, **names.symbols}, functions={**functions, **names.functions})


def _read_sympy(source: Any, func: Any) -> Reading:
    if isinstance(source, list | tuple | set | sp.MatrixBase):
        raise InputError(SYSTEM)
    if not isinstance(source, Expr | sp.Eq):
        raise InputError(f"an equation is text, a SymPy expression or an Eq, not {type(source).__name__}")
    calls = ordered(source.atoms(AppliedUndef))
    if func is None:
        derivatives = [d for d in source.atoms(sp.Derivative) if not any(d == s.expr for s in source.atoms(sp.Subs))]
        found = [c for c in calls if any(d.expr.has(c) for d in derivatives) and all(a.is_Symbol for a in c.args)]
        if not found:
            raise InputError("the equation has no derivative of an undefined function")
        highest = [c for c in found if sp.ode_order(source, c) == max(sp.ode_order(source, other) for other in found)]
        if len(highest) > 1:
            raise InputError(
                f"{' and '.join(map(str, highest))} are each differentiated: name the unknown with func, or {SYSTEM}"
            )
        func = highest[0]
    elif not isinstance(func, AppliedUndef):
        name, variable = read_func(func)
        func = next((c for c in calls if c.name == name and variable in (None, str(c.args[0]))), None)
        if func is None:
            raise InputError(f"the equation has no function {name}")
    if len(func.args) != 1 or not func.args[0].is_Symbol:
        raise InputError(PARTIAL if len(func.args) > 1 else f"func must look like y(x), and it is {func}")
    names = Names(func)
    return _reading(_written_sides(source, names), names, tuple(_object_notes(source, func)))


def _object_notes(source: Any, func: Expr) -> Iterator[str]:
    counts = Counter(symbol.name for symbol in source.free_symbols if symbol.is_Symbol)
    for name in sorted(name for name, count in counts.items() if count > 1):
        yield f"{counts[name]} different symbols are named {name}, and they were kept apart"
    for name in sorted({c.name for c in source.atoms(AppliedUndef) if hasattr(c, "stands_for") and c != func}):
        yield f"{name} was taken as an arbitrary function; its own rules for values and derivatives were not used"


def read_sides(source: Any, names: Names) -> tuple[Expr, Expr]:
    """The sides of an equation in known variables. An expression equals zero."""
    lhs, rhs = map(stepwise, _written_sides(source, names))
    return lhs, rhs


def _written_sides(source: Any, names: Names) -> tuple[Expr, Expr]:
    if isinstance(source, str):
        return sides_of(*prepared(source, names))
    if isinstance(source, numbers.Number) and not isinstance(source, bool | Expr):
        source = _number(source)
    if not isinstance(source, Expr | sp.Eq):
        raise InputError(f"expected text or a SymPy expression, not {type(source).__name__}")
    sides = source.args if isinstance(source, sp.Eq) else (source, S.Zero)
    lhs, rhs = (names.internal(side) for side in sides)
    if is_undefined(stepwise(lhs)) or is_undefined(stepwise(rhs)):
        raise InputError(f"{source} is infinite or undefined")
    return merge_powers(lhs), merge_powers(rhs)


def _number(value: Any) -> Expr:
    """Python's and NumPy's numbers. A float is taken as it prints, to at most 15 digits."""
    if isinstance(value, numbers.Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if not isinstance(value, numbers.Real | decimal.Decimal):
        return _number(value.real) + sp.I * _number(value.imag)
    return S(float(value)) if isinstance(value, float) or not math.isfinite(value) else sp.Float(str(value))


def read_expression(source: Any, names: Names) -> Expr:
    lhs, rhs = read_sides(source, names)
    return lhs - rhs


def read_inequalities(source: Any, names: Names) -> list[Any]:
    """Read "k > 0, a != b", SymPy relations, or a list of either, as relations in the engine's symbols."""
    if isinstance(source, list | tuple | set | frozenset):
        items = sorted(source, key=str) if isinstance(source, set | frozenset) else source
        return [relation for item in items for relation in read_inequalities(item, names)]
    if isinstance(source, str):
        builder, tree = prepared(f"({source})", names)
        claims = [builder.condition(part) for part in (tree.children if tree.kind == "group" else [tree])]
    elif isinstance(source, bool | sp.logic.boolalg.Boolean) and not isinstance(source, Symbol):
        claims = [names.internal(S(source))]
    else:
        raise InputError(f'expected inequalities such as "k > 0, a != b", not {type(source).__name__}')
    relations = [part for claim in claims for part in ordered(sp.And.make_args(claim)) if part is not S.true]
    if S.false in relations:
        raise InputError(f"{source} is never true")
    if not all(relation.is_Relational for relation in relations):
        raise InputError(f'{source} is not a list of inequalities that all hold, such as "k > 0, a != b"')
    return [r.func(stepwise(r.lhs), stepwise(r.rhs), evaluate=False) for r in relations]
