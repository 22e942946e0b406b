"""Reading conditions: any linear relation among values of the unknown and its derivatives, or that one is bounded."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import sympy as sp
from sympy import Add, Expr, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, substitute
from odelore.errors import InputError, error_at
from odelore.notation.jet import X, order_of
from odelore.notation.names import Names
from odelore.notation.parsing.cases import INFINITIES
from odelore.notation.parsing.dialects import translate
from odelore.notation.parsing.syntax import check_length
from odelore.notation.reader import read_expression

_BOUNDED = r"(?:bounded|finite|regular)"
_WAYS_TO_SAY_BOUNDED = (
    rf"(?P<of>.+?)\s*(?:=+|\bis\b|\s)\s*{_BOUNDED}",
    rf"{_BOUNDED}\s*\((?P<of>[^\W\d]\w*'*[(\[].+)\)",
    r"(?:[aA]bs\s*[(\[](?P<of>.+)[)\]]|\|(?P<bars>.+)\|)\s*<\s*(?:oo|inf|[iI]nfinity)",
    rf"(?:(?P<name>[^\W\d]\w*'*)\s+(?:is\s+)?)?{_BOUNDED}\s+(?:at|as)\s+(?:\w+\s*(?:=|->)\s*)?(?P<at>.+)",
    rf"{_BOUNDED}\s*\((?P<at>.+)\)",
)


class Term(NamedTuple):
    """The weight, times the derivative of this order at this point."""

    weight: Expr
    order: int
    point: Expr


class Condition(NamedTuple):
    """The sum of the terms has this value. With None, it is only bounded."""

    terms: tuple[Term, ...]
    value: Expr | None

    @property
    def parts(self) -> list[Expr]:
        return [e for term in self.terms for e in (term.weight, term.point)] + [self.value or S.Zero]

    def map(self, function: Callable[[Expr], Expr]) -> Condition:
        terms = tuple(Term(function(weight), order, function(point)) for weight, order, point in self.terms)
        return Condition(terms, None if self.value is None else function(self.value))


def value_at(order: int, point: Expr, value: Expr | None) -> Condition:
    return Condition((Term(S.One, order, point),), value)


def read_conditions(source: Any, names: Names) -> list[Condition]:
    """Read "y(0) = 1, y'(0) = 0", an `Eq`, a list of either, or a dictionary as SymPy's dsolve takes."""
    if isinstance(source, Mapping):
        return [_Reader(names).pair(key, value) for key, value in source.items()]
    items = [source] if isinstance(source, str | sp.Rel) else source
    if not isinstance(items, list | tuple) or not all(isinstance(item, str | sp.Rel) for item in items):
        raise InputError('ics must be a dictionary, or text such as "y(0) = 1"')
    found = []
    for item in items:
        if isinstance(item, str):
            check_length(item)
            found += [_Reader(names).text(text) for text in _split(item)]
        elif isinstance(item, sp.Eq):
            found.append(_Reader(names).pair(item.lhs, item.rhs))
        elif item.rel_op == "<" and isinstance(item.lhs, sp.Abs) and item.rhs is S.Infinity:
            found.append(_Reader(names).pair(item.lhs.args[0], "bounded"))
        else:
            raise InputError(f"a condition is an equation, or says that a value is bounded, and {item} does not")
    return found


def _depths(text: str) -> Iterator[int]:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        yield depth


def _split(text: str) -> list[str]:
    cuts = [n for n, depth in enumerate(_depths(text)) if depth == 0 and text[n] in ",;"]
    return [text[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(text)], strict=True)]


class _Reader:
    """Puts a plain symbol for each value such as y'(0), so that the rest is an ordinary expression."""

    def __init__(self, names: Names) -> None:
        self.names, self.unknown = names, names.func.name
        self.values: dict[Symbol, tuple[int, Expr]] = {}

    def text(self, source: str) -> Condition:
        for pattern in _WAYS_TO_SAY_BOUNDED:
            if match := re.fullmatch(pattern, source.strip()):
                said = match.groupdict()
                key = said.get("of") or said.get("bars") or f"{said.get('name') or self.unknown}({said['at']})"
                return self.pair(key, "bounded")
        sides = re.split("==?", translate(source))
        if len(sides) != 2 or not all(side.strip() for side in sides):
            raise error_at(source, 0, f"a condition must look like {self.unknown}'(0) = 1")
        return self.pair(*sides)

    def pair(self, key: Any, value: Any) -> Condition:
        left = self._side(key)
        if isinstance(value, str) and re.fullmatch(_BOUNDED, value.strip()):
            return Condition(self._linear(left, key).terms, None)
        if (infinity := _infinity(value)) is not None:
            return Condition(self._linear(left, key).terms, infinity)
        return self._linear(left - self._side(value), key)

    def _linear(self, gap: Expr, key: Any) -> Condition:
        weights = {symbol: normal(diff(gap, symbol)) for symbol in self.values}
        terms = [Term(weight, *self.values[symbol]) for symbol, weight in weights.items() if weight != 0]
        if not terms:
            raise InputError(
                f"a condition must give {self.unknown} or one of its derivatives at a point, and {key} does not"
            )
        if any(mentions(term.weight, *self.values) for term in terms):
            raise InputError(f"a condition must be linear in the values of {self.unknown}, and {key} is not")
        value = -substitute(gap, dict.fromkeys(self.values, S.Zero))
        if len(terms) == 1:
            return value_at(terms[0].order, terms[0].point, value / terms[0].weight)
        return Condition(tuple(terms), value)

    def _side(self, source: Any) -> Expr:
        if isinstance(source, str):
            return self._constant(self._without_values(translate(source)), source)
        if isinstance(source, Expr):
            return self._constant(self._sympy_without_values(source), source)
        return self._constant(source, source)

    def _constant(self, source: Any, shown: Any) -> Expr:
        value = read_expression(source, self.names)
        if mentions(value, X) or order_of(value) >= 0:
            raise InputError(f"a condition's point and value must be constants, and {str(shown).strip()} is not")
        return value

    def _symbol(self, order: int, point: Any) -> Symbol:
        place = _infinity(point) or self._constant(point, point)
        known = next((symbol for symbol, value in self.values.items() if value == (order, place)), None)
        symbol = known or Symbol(f"_at{len(self.values)}")
        self.values[symbol] = (order, place)
        return symbol

    def _without_values(self, text: str) -> str:
        while match := re.search(rf"(?<![^\W\d]){re.escape(self.unknown)}('*|(?:_dot)+)\s*[(\[]", text):
            rest = text[match.end() :]
            length = next((n for n, depth in enumerate(_depths(rest)) if depth < 0), None)
            if length is None:
                raise error_at(text, match.end() - 1, "this bracket is never closed")
            symbol = self._symbol(match[1].count("'") + match[1].count("_"), rest[:length])
            text = f"{text[: match.start()]} {symbol} {rest[length + 1 :]}"
        return text

    def _sympy_without_values(self, e: Expr) -> Expr:
        inner, point = (e.expr, e.point[0]) if isinstance(e, sp.Subs) else (e, None)
        call, order = (inner.expr, inner.derivative_count) if isinstance(inner, sp.Derivative) else (inner, 0)
        if call.func == self.names.func.func:
            return self._symbol(int(order), call.args[0] if point is None else point)
        return e.func(*map(self._sympy_without_values, e.args)) if e.has(self.names.func.func) else e


def _infinity(source: Any) -> Expr | None:
    if isinstance(source, str):
        infinite = source.strip().lstrip("+-").strip() in INFINITIES
        return (S.NegativeInfinity if source.strip().startswith("-") else S.Infinity) if infinite else None
    return S(source) if isinstance(source, float | Expr) and source in (S.Infinity, S.NegativeInfinity) else None


def write_condition(condition: Condition, names: Names) -> Any:
    """As a SymPy relation that reads back in."""

    def written(term: Term) -> Expr:
        point, x = names.export(term.point), names.variable
        value = sp.Subs(names.func.diff((x, term.order)), x, point) if term.order else names.func.func(point)
        return names.export(term.weight) * value

    left = Add(*map(written, condition.terms))
    if condition.value is None:
        return sp.Lt(sp.Abs(left, evaluate=False), S.Infinity, evaluate=False)
    return sp.Eq(left, names.export(condition.value), evaluate=False)
