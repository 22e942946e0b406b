"""Reading a user's equation, and the expressions and conditions that go with it, from text or from SymPy."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.nodes import (
    is_undefined,
    mentions,
    name_and_orders,
    ordered,
    symbols_of,
)
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError, error_at
from odelore.notation.cases import INFINITIES
from odelore.notation.dialects import PARTIAL, translate
from odelore.notation.equations import EquationBuilder
from odelore.notation.expressions import BRACKETLESS
from odelore.notation.jet import X, order_of
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.notation.pieces import has_gap, stepwise
from odelore.notation.syntax import SYSTEM, Node, check_length, parse
from odelore.notation.variables import Usage, head_of

_CONDITION = re.compile(r"\s*([^\W\d]\w*'*)\s*[(\[](.*?)[)\]]\s*==?(.*)", re.DOTALL)


@dataclass(frozen=True)
class Reading:
    """An equation as it was read: its two sides in the engine's symbols, and the user's names."""

    lhs: Expr
    rhs: Expr
    names: Names
    written: tuple[Expr, Expr] | None = None  # the sides with Piecewise, Min and Max as the user wrote them
    ics: tuple[str, ...] = ()  # the conditions that came with the equation, such as "y'(0) = 1"
    notes: tuple[str, ...] = ()  # where the text may not mean what it was read as

    @property
    def echo(self) -> sp.Eq:
        """The equation to show, in the user's names."""
        return sp.Eq(*map(self.names.export, self.written or (self.lhs, self.rhs)), evaluate=False)


class Condition(NamedTuple):
    """The derivative of this order has this value at this point."""

    order: int
    point: Expr
    value: Expr


def read_equation(source: Any, func: Any = None, hint: str | None = None) -> Reading:
    """Read text, an `Eq`, or an expression that equals zero. `hint` is a `func` to use where nothing says otherwise."""
    reading = _read_text(source, func, hint) if isinstance(source, str) else _read_sympy(source, func)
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


def _parse(source: str) -> tuple[str, Node]:
    check_length(source)
    text = translate(source)
    return text, parse(text, BRACKETLESS)


def _read_text(source: str, func: Any, hint: str | None) -> Reading:
    text, tree = _parse(source)
    if "'" not in text and re.search(r"\bdx\b", text) and re.search(r"\bdy\b(?!\s*/)", text):
        text, tree = _parse(re.sub(r"\bdy\b", "(y')", re.sub(r"\bdx\b", "(1)", text)))
    if tree.kind == "group" and sum(child.kind == "relation" for child in tree.children) > 1:
        raise error_at(text, tree.children[1].position, SYSTEM)
    usage = Usage(text).note(tree)
    given, given_variable = read_func(func or hint or "y")
    unknown = given if func else usage.unknown(given)
    variable = usage.variable(unknown, given_variable if unknown == given else None)
    if func and given_variable and variable != given_variable:
        raise InputError(f"the equation is written in {variable}, but func is {unknown}({given_variable})")
    usage.refuse_system(unknown)
    names = Names(func if isinstance(func, AppliedUndef) else sp.Function(unknown)(Symbol(variable)))
    return _reading(_sides(text, tree, names), names)


def _reading(written: tuple[Expr, Expr], names: Names) -> Reading:
    lhs, rhs = map(stepwise, written)
    notes = ("the function is taken as 0 where none of its pieces applies",) if any(map(has_gap, written)) else ()
    return Reading(lhs, rhs, with_names_of(names, *written), written, notes=notes)


def _builder(text: str, tree: Node, names: Names) -> tuple[EquationBuilder, Node]:
    usage = Usage(text).note(tree)
    if factors := usage.factors(names.func.name, names.variable.name):
        tree = parse(text, BRACKETLESS, factors)
        usage = Usage(text).note(tree)
    return EquationBuilder(usage, names, tree), tree.unbracketed()


def _sides(text: str, tree: Node, names: Names) -> tuple[Expr, Expr]:
    builder, tree = _builder(text, tree, names)
    if tree.kind == "relation" and tree.text != "!=":
        left, right = tree.children
    elif tree.kind == "call" and tree.text == "Eq" and len(tree.children) == 3:
        _, left, right = tree.children
    else:
        return builder.build(tree), S.Zero
    return builder.build(left), builder.build(right)


def with_names_of(names: Names, *expressions: Expr) -> Names:
    """The names, with those of the parameters and arbitrary functions in the expressions added."""
    symbols = {s.name: s for e in expressions for s in ordered(symbols_of(e)) if not s.name.startswith("$")}
    called = {name_and_orders(call)[0] for e in expressions for call in e.atoms(AppliedUndef)}
    functions = {name: sp.Function(name) for name in sorted(called)}
    return Names(names.func, {**symbols, **names.symbols}, {**functions, **names.functions})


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
    names = Names(func, {}, {c.name: c.func for c in calls if c.name != func.name})
    return _reading(_written_sides(source, names), names)


def read_sides(source: Any, names: Names) -> tuple[Expr, Expr]:
    """The sides of an equation in known variables. An expression equals zero."""
    lhs, rhs = map(stepwise, _written_sides(source, names))
    return lhs, rhs


def _written_sides(source: Any, names: Names) -> tuple[Expr, Expr]:
    if isinstance(source, str):
        return _sides(*_parse(source), names)
    if isinstance(source, int | float) and not isinstance(source, bool):
        source = S(source)
    if not isinstance(source, Expr | sp.Eq):
        raise InputError(f"expected text or a SymPy expression, not {type(source).__name__}")
    sides = source.args if isinstance(source, sp.Eq) else (source, S.Zero)
    lhs, rhs = (names.internal(side) for side in sides)
    if is_undefined(stepwise(lhs)) or is_undefined(stepwise(rhs)):
        raise InputError(f"{source} is infinite or undefined")
    lhs, rhs = merge_powers(lhs), merge_powers(rhs)
    return lhs, rhs


def read_expression(source: Any, names: Names) -> Expr:
    lhs, rhs = read_sides(source, names)
    return lhs - rhs


def read_inequalities(source: Any, names: Names) -> list[Any]:
    """Read "k > 0, a != b", SymPy relations, or a list of either, as relations in the engine's symbols."""
    if isinstance(source, list | tuple | set | frozenset):
        items = sorted(source, key=str) if isinstance(source, set | frozenset) else source
        return [relation for item in items for relation in read_inequalities(item, names)]
    if isinstance(source, str):
        builder, tree = _builder(*_parse(f"({source})"), names)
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


def read_conditions(source: Any, names: Names) -> list[Condition]:
    """Read "y(0) = 1, y'(0) = 0", a list of such texts, or a dictionary as SymPy's dsolve takes."""
    if isinstance(source, Mapping):
        return [_condition(key, _read_value(value, names), names) for key, value in source.items()]
    if isinstance(source, str):
        source = [source]
    if not isinstance(source, list | tuple) or not all(isinstance(item, str) for item in source):
        raise InputError('ics must be a dictionary, or text such as "y(0) = 1"')
    found = []
    for item in source:
        check_length(item)
        for text in re.split(r"[,;](?![^()]*\))", item):
            match = _CONDITION.fullmatch(translate(text))
            if match is None:
                raise error_at(text, 0, f"a condition must look like {names.func.name}'(0) = 1")
            found.append(_condition(f"{match[1]}({match[2]})", _read_value(match[3], names), names))
    return found


def _condition(key: Any, value: Expr, names: Names) -> Condition:
    if isinstance(key, str) and (match := _CONDITION.fullmatch(translate(key) + "=")):
        head = head_of(parse(match[1]))
        if head and head[0] == names.func.name:
            return Condition(head[1], _read_value(match[2], names), value)
    elif isinstance(key, Expr):
        inner, point = (key.expr, key.point[0]) if isinstance(key, sp.Subs) else (key, None)
        call, order = (inner.expr, inner.derivative_count) if isinstance(inner, sp.Derivative) else (inner, 0)
        if call.func == names.func.func:
            return Condition(int(order), _read_value(call.args[0] if point is None else point, names), value)
    raise InputError(
        f"a condition must give {names.func.name} or one of its derivatives at a point, and {key} does not"
    )


def _read_value(source: Any, names: Names) -> Expr:
    if isinstance(source, str) and source.strip().lstrip("+-") in INFINITIES:
        return S.NegativeInfinity if source.strip().startswith("-") else S.Infinity
    if source in (S.Infinity, S.NegativeInfinity):
        return S(source)
    value = read_expression(source, names)
    if mentions(value, X) or order_of(value) >= 0:
        raise InputError(f"a condition's point and value must be constants, and {source} is not")
    return value
