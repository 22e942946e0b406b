"""Reading conditions such as 0 < x < 1, and each system's way to write a function piece by piece."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import sympy as sp
from sympy import Expr, S

from odelore.errors import InputError
from odelore.notation.limits import MOST_EXTREMES
from odelore.notation.parsing.expressions import ExpressionBuilder
from odelore.notation.parsing.syntax import Node
from odelore.notation.pieces import compare, piecewise

INFINITIES = ("oo", "inf", "Inf", "infinity", "Infinity")
_TRUTHS = {"True": S.true, "true": S.true, "otherwise": S.true, "False": S.false, "false": S.false}
_CONNECTIVES = {"both": sp.And, "either": sp.Or, "negation": sp.Not}
_CONNECTIVE_CALLS = {"And": sp.And, "Or": sp.Or, "Not": sp.Not}
_RELATION_CALLS = {"Eq": "==", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}
_EXTREMES = {"Min": sp.Min, "min": sp.Min, "Max": sp.Max, "max": sp.Max}
CASE_FUNCTIONS = frozenset({"Piecewise", "piecewise", "If", "Which", "Boole", *_EXTREMES})


class CaseBuilder(ExpressionBuilder):
    """Piecewise, Min and Max are kept as they were written; `pieces.stepwise` gives the engine's form."""

    @contextmanager
    def at(self, node: Node) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.error(node, str(error)) from None

    def condition(self, node: Node) -> Any:
        node = node.unbracketed()
        called, args = (node.text, node.children[1:]) if node.kind == "call" else ("", node.children)
        if node.kind == "name" and node.text in _TRUTHS:
            return _TRUTHS[node.text]
        connective = _CONNECTIVES.get(node.kind) or _CONNECTIVE_CALLS.get(called)
        if connective and (connective is not sp.Not or len(args) == 1):
            return connective(*map(self.condition, args))
        if node.kind in ("inequality", "relation") or (called in _RELATION_CALLS and len(args) == 2):
            left, right = map(self.bound, args)
            with self.at(node):
                return compare(left, _RELATION_CALLS.get(called, "==" if node.text == "=" else node.text), right)
        raise self.error(node, "expected a condition such as x < 1")

    def bound(self, node: Node) -> Expr:
        """A value that may be infinite."""
        node = node.unbracketed()
        if node.kind == "minus":
            return -self.bound(node.children[0])
        return S.Infinity if node.kind == "name" and node.text in INFINITIES else self.build(node)

    def on_call(self, node: Node) -> Expr:
        head, *args = node.children
        if head.kind != "name" or head.text not in CASE_FUNCTIONS:
            return super().on_call(node)
        if head.text in _EXTREMES:
            return self.extreme(
                node, args[0].children if len(args) == 1 and args[0].kind == "group" and args[0].children else args
            )
        if head.text == "Boole" and len(args) == 1:
            pieces = [(S.One, self.condition(args[0])), (S.Zero, S.true)]
        else:
            pieces = self.pieces(node, args)
        with self.at(node):
            return piecewise(pieces)

    def extreme(self, node: Node, args: Sequence[Node]) -> Expr:
        if len(args) > MOST_EXTREMES:
            raise self.error(node, f"{node.text} has more than the limit of {MOST_EXTREMES} arguments")
        values = [self.build(arg) for arg in args]
        try:
            return _EXTREMES[node.text](*values, evaluate=all(value.is_number for value in values))
        except ValueError:
            raise self.error(node, "complex numbers cannot be compared") from None

    def pieces(self, node: Node, args: list[Node]) -> list[tuple[Expr, Any]]:
        if node.text != "Piecewise":  # a condition, its value, and so on; Maple's last value is 0 unless it is given
            pairs = list(zip(args[1::2], args[::2], strict=False))
            rest = [self.bound(args[-1])] if len(args) % 2 else [S.Zero] if node.text == "piecewise" else []
            if not pairs:
                raise self.error(node, f"expected {node.text}(condition, value, ..., other value)")
        else:
            rows, rest = args, []
            if len(args) <= 2 and args[0].text == "{":  # Mathematica's
                rows, rest = list(args[0].children), [self.bound(args[1]) if args[1:] else S.Zero]
            for row in rows:
                if row.kind != "group" or len(row.children) != 2:
                    raise self.error(row, "expected a piece such as (1, x < 0): a value, then its condition")
            pairs = [(row.children[0], row.children[1]) for row in rows]
        return [(self.bound(value), self.condition(where)) for value, where in pairs] + [(v, S.true) for v in rest]
