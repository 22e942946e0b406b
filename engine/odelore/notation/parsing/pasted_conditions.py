"""Rewriting the conditions that came with an equation, from any system's notation into ours: y'(0) = 1."""

from __future__ import annotations

from typing import Any

import sympy as sp
from sympy import Expr

from odelore.algebra.nodes import mentions, substitute
from odelore.errors import InputError
from odelore.notation.jet import X, jet, order_of
from odelore.notation.parsing.equations import EquationBuilder
from odelore.notation.parsing.syntax import SYSTEM, Node
from odelore.notation.parsing.variables import EVALUATIONS, head_of
from odelore.notation.printing import plain


class ConditionBuilder(EquationBuilder):
    """The unknown at a point is held as a placeholder, and `points` has its order and its point."""

    def __init__(self, *context: Any) -> None:
        super().__init__(*context)
        self.points: dict[Expr, tuple[int, Expr]] = {}

    def written(self, tree: Node) -> str:
        sides = tree.children if tree.kind == "relation" else tree.children[1:] if tree.text == "Eq" else ()
        if len(sides) != 2 or tree.text == "!=":
            raise self.error(tree, f"expected a condition such as {self.unknown}(0) = 1")
        if any(name != self.unknown for name in self.usage.differentiated):
            raise self.error(tree, SYSTEM)
        left, right = map(self.bound, sides)
        if order_of(left) >= 0 or order_of(right) >= 0:
            raise self.error(tree, SYSTEM)
        if not self.points or mentions(left, X) or mentions(right, X):
            raise self.error(
                tree, f"expected a condition such as {self.unknown}(0) = 1; write values into the equation"
            )
        shown = {
            value: sp.Function(self.unknown + "'" * n)(self.names.export(p)) for value, (n, p) in self.points.items()
        }
        return " = ".join(plain(self.names.export(side, shown)) for side in (left, right))

    def value_at(self, order: int, point: Expr) -> Expr:
        value = sp.Symbol(f"$value{len(self.points)}")
        self.points[value] = order, point
        return value

    def evaluated(self, e: Expr, point: Expr) -> Expr:
        return substitute(e, {X: point} | {jet(n): self.value_at(n, point) for n in range(order_of(e) + 1)})

    def call_other(self, node: Node) -> Expr:
        head, *args = node.children
        if (parts := head_of(head)) and parts[0] == self.unknown and len(args) == 1:
            if (point := self.bound(args[0])) != X:
                return self.value_at(parts[1], point)
        elif node.text in EVALUATIONS and len(args) in (2, 3):
            variable, point_node = args[1:] if len(args) == 3 else (*args[1].children, *args)[:2]
            if self.build(variable) == X:
                return self.evaluated(self.build(args[0]), self.bound(point_node))
        return super().call_other(node)

    def on_product(self, node: Node) -> Expr:
        """dy/dx(0) and (diff(y, x))(0) are values at a point."""
        *others, last = node.children
        if last.kind == "beside" and last.children[0].kind == "group" and len(others) == 1:
            first = self.build(others[0])
            if order_of(first) >= 0:
                return self.evaluated(first, self.bound(last.children[0]))
            return first * self.build(last)
        return super().on_product(node)


def from_values(values: list[str], unknown: str, order: int, is_laplace: bool) -> list[str]:
    """Sage's list: [x0, y(x0), y'(x0), ...], or [x0, y(x0), x1, y(x1)] for a second order."""
    if len(values) == 4 and order == 2 and not is_laplace:
        return [f"{unknown}({values[0]}) = {values[1]}", f"{unknown}({values[2]}) = {values[3]}"]
    if len(values) == 1 or len(values) > order + 1:
        raise InputError(f"ics must hold a point and then up to {order} values, and it has {len(values)} entries")
    return [f"{unknown}{chr(39) * n}({values[0]}) = {value}" for n, value in enumerate(values[1:])]
