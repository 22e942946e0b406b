"""What names, primes and derivatives mean in a user's equation."""

from __future__ import annotations

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.nodes import arbitrary, substitute
from odelore.algebra.tidy import merge_powers
from odelore.notation.cases import INFINITIES, CaseBuilder
from odelore.notation.expressions import CONSTANTS, FUNCTIONS
from odelore.notation.jet import PARAMETER, X, Y, order_of, total
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names, integral
from odelore.notation.pieces import stepwise
from odelore.notation.syntax import LEIBNIZ, Node
from odelore.notation.variables import Usage, head_of, is_derivative_call


class EquationBuilder(CaseBuilder):
    def __init__(self, usage: Usage, names: Names, tree: Node) -> None:
        super().__init__(usage.text)
        self.usage, self.names = usage, names
        self.unknown, self.variable = names.func.name, names.variable.name
        self.bases = {node.position for node in tree.walk() if _is_exponential(node)}
        self.eulers = {node.text for node in tree.walk() if _is_exponential(node)}

    def on_name(self, node: Node) -> Expr:
        name, order = head_of(node) or ("", 0)
        if name == self.unknown:
            return self.derivative(node, Y, order)
        if name == self.variable:
            return X
        if name in self.eulers and name not in self.names.symbols:
            if node.position in self.bases:
                return S.Exp1
            raise self.error(
                node, f"ambiguous: {name} is a parameter here, and elsewhere the base of a power; write exp(...) there"
            )
        if name in self.usage.called and name not in FUNCTIONS:
            return self.bare_function(node, name, order)
        if name in CONSTANTS and name not in self.names.symbols:
            return CONSTANTS[name]
        if name in (self.variable + self.unknown, self.unknown + self.variable, self.unknown * 2) or name[0] == "%":
            raise self.error(
                node, f"ambiguous: for a product write {'*'.join(name)}" if name[0] != "%" else "unknown constant"
            )
        if name in INFINITIES:
            raise self.error(node, "this is infinite or undefined")
        return PARAMETER if name == "_t" else self.names.symbols.get(name, Symbol(name))

    def bare_function(self, node: Node, name: str, order: int) -> Expr:
        """f' beside f(x) is f'(x); but a beside a(x + 1) may as well mean a product."""
        if any(
            [part.text for part in call.children[1:]] != [self.variable] or call.children[1].kind != "name"
            for call in self.usage.called[name]
        ):
            raise self.error(
                node, f"ambiguous: {name} is used as a constant and as a function; for a product write {name}*(...)"
            )
        return arbitrary(name, [X], [order]) if order else self.names.symbols.get(name, Symbol(name))

    def on_primes(self, node: Node) -> Expr:
        if (head := head_of(node)) and head[0] != self.unknown and head[0] in self.usage.called:
            return self.bare_function(node, *head)
        if head and head[0] != self.unknown:
            raise self.error(
                node, f"{head[0]} is not the unknown function; write {head[0]}{node.text}({self.variable})"
            )
        return self.derivative(node, self.build(node.children[0]), len(node.text))

    def derivative(self, node: Node, e: Expr, count: int, variable: Symbol = X) -> Expr:
        e = stepwise(e)
        if count + max(order_of(e), 0) > HIGHEST_ORDER:
            raise self.error(node, f"the order is beyond the limit of {HIGHEST_ORDER}")
        for _ in range(count):
            e = merge_powers(total(e) if variable == X else diff(e, variable))
        return e

    def on_leibniz(self, node: Node) -> Expr:
        name, count = self.leibniz(node)
        if name is None:
            raise self.error(node, "put what this differentiates in brackets after it")
        return self.derivative(node, Y if name == self.unknown else arbitrary(name, [X]), count)

    def leibniz(self, node: Node) -> tuple[str | None, int]:
        match = LEIBNIZ.fullmatch(node.text)
        assert match is not None
        if match[1] != match[4]:
            raise self.error(node, "the orders above and below differ; write (dy/dx)^2 for a square")
        return match[2], int(match[1] or 1)

    def on_product(self, node: Node) -> Expr:
        """d/dx acts on the factor after it."""
        for n, (left, right) in enumerate(zip(node.children, node.children[1:], strict=False)):
            operator = left
            while operator.kind in ("beside", "minus"):
                operator = operator.children[0]
            if operator.kind == "leibniz" and self.leibniz(operator)[0] is None and right.kind == "beside":
                value = self.derivative(operator, self.build(right), self.leibniz(operator)[1])
                others = (node.children[:n], node.children[n + 2 :])
                value = -value if left.kind == "minus" else value
                return sp.Mul(value, *(self.on_product(node._replace(children=part)) for part in others if part))
        return super().on_product(node)

    def call_other(self, node: Node) -> Expr:
        head, *args = node.children
        if is_derivative_call(node):
            return self.explicit_derivative(node)
        if node.text in ("Integral", "int", "Int") and len(args) > 1:
            result = self.build(args[0])
            for limits in args[1:]:
                variable, *ends = map(self.build, limits.children if limits.kind == "group" else [limits])
                if not variable.is_Symbol or len(ends) > 2:
                    raise self.error(limits, "expected a variable of integration")
                result = integral(result, variable, ends)
            return result
        if node.text == "partial" and len(args) > 1:
            e, *variables = map(self.build, args)
            if not all(v.is_Symbol for v in variables) or len(variables) > HIGHEST_ORDER:
                raise self.error(node, "partial takes an expression, then variables such as x, y or y'")
            return merge_powers(diff(stepwise(e), *variables))
        if node.text == "Subs" and len(args) == 3:
            return substitute(stepwise(self.build(args[0])), {self.build(args[1]): self.build(args[2])})
        if (parts := head_of(head)) is None or node.text == "Eq":
            raise self.error(node, "this cannot be called like a function")
        name, order = parts
        values = [self.build(arg) for arg in args]
        if name == self.unknown:
            if values != [X]:
                raise self.error(
                    node, f"ambiguous: for a product write {name}*(...); delay equations are not supported"
                )
            return self.derivative(node, Y, order)
        if name in FUNCTIONS or (order and len(values) > 1) or order > HIGHEST_ORDER:
            raise self.error(node, f"write this derivative of {name} with diff")
        if any(len(call.children) != len(node.children) for call in self.usage.called[name]):
            raise self.error(node, f"{name} is used with different numbers of arguments")
        return arbitrary(name, values, [order] if order else ())

    def explicit_derivative(self, node: Node) -> Expr:
        """diff(u, x, x), diff(u, x, 2), diff(u, x$2), D[u, {x, 2}] and Derivative(u, (x, 2))."""
        result, variable = self.build(node.children[1]), None
        for part in (p for group in node.children[2:] for p in (group.children if group.kind == "group" else [group])):
            value = self.build(part)
            if value.is_Symbol and (value == X or variable != X):
                variable, count = value, 1
            elif value.is_Integer and value > 0 and variable is not None:
                count = int(value) - 1
            else:
                raise self.error(part, "expected a variable, or a positive whole number for the order")
            result = self.derivative(part, result, count, variable)
        return result


def _is_exponential(node: Node) -> bool:
    """e^x, but not e^2, which may be the square of a charge."""
    return (
        node.kind == "power"
        and node.children[0].kind == "name"
        and node.text in ("e", "E")
        and any(part.kind == "name" for part in node.children[1].walk())
    )
